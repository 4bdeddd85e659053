// Drives am-lyrics with TTML of our own, so that it asks no service, and the time on every frame.
import '@uimaxbai/am-lyrics/am-lyrics.js';

const lyrics = document.createElement('am-lyrics');

window.contender = {
  fetch: async () => (await fetch('lines.ttml')).text(),
  mount: () => document.querySelector('main').append(lyrics),
  show(ttml, audio) {
    lyrics.ttml = ttml;
    requestAnimationFrame(function frame() {
      lyrics.currentTime = audio.currentTime * 1000;
      requestAnimationFrame(frame);
    });
  },
};
