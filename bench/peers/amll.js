// Drives AMLL as its README says to: with the time and an update on every frame, and no background.
import { LyricPlayer } from '@applemusic-like-lyrics/core';
import '@applemusic-like-lyrics/core/style.css';

let player;

window.contender = {
  fetch: async () => (await fetch('lines.json')).json(),
  mount: () => document.querySelector('main').append((player = new LyricPlayer()).getElement()),
  show(lines, audio) {
    player.setLyricLines(lines, audio.currentTime * 1000);
    player.resume();
    let last;
    requestAnimationFrame(function frame(now) {
      player.setCurrentTime(audio.currentTime * 1000);
      player.update(now - (last ?? now));
      last = now;
      requestAnimationFrame(frame);
    });
  },
};
