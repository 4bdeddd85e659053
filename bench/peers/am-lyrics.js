// Drives am-lyrics with TTML of our own, so that it asks no service, and the time on every frame.
import '@uimaxbai/am-lyrics/am-lyrics.js';

window.contender = {
  fetch: async () => (await fetch('lines.ttml')).text(),
  show(ttml, audio) {
    const lyrics = Object.assign(document.createElement('am-lyrics'), { ttml });
    document.querySelector('main').append(lyrics);
    requestAnimationFrame(function frame() {
      lyrics.currentTime = audio.currentTime * 1000;
      requestAnimationFrame(frame);
    });
  },
};
