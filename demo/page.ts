// The demo page needs only the elements.
import 'aura-player';
