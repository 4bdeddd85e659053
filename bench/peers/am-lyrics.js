// Drives am-lyrics with TTML of our own, so that it asks no service, and the time on every frame.
import '@uimaxbai/am-lyrics/am-lyrics.js';

const lyrics = document.createElement('am-lyrics');

window.contender = {
  fetch: async () => (await fetch('lines.ttml')).text(),
  // An element that is on the page already does not take up new TTML, so it goes on with its data.
  mount() {},
  show(ttml, audio) {
    lyrics.ttml = ttml;
    document.querySelector('main').append(lyrics);
    requestAnimationFrame(function frame() {
      lyrics.currentTime = audio.currentTime * 1000;
      requestAnimationFrame(frame);
    });
  },
};
