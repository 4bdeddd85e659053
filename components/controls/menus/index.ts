// The menus, in the order of their buttons.
import { chapters } from './chapters.js';
import { devices } from './devices.js';
import type { Menu } from './menu.js';
import { rate } from './rate.js';
import { settings } from './settings.js';
import { translation } from './translation.js';
import { view } from './view.js';

export const MENUS: Menu[] = [rate, chapters, translation, view, devices, settings];
