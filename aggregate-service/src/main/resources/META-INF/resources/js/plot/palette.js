// The viridis colour map (van der Walt and Smith), interpolated between nine colours. Its lightness rises evenly.

const STOPS = [0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725];

const COLOURS = Array.from({ length: 256 }, (_, index) => {
  const place = (index / 255) * (STOPS.length - 1);
  const below = Math.min(Math.floor(place), STOPS.length - 2);
  const channels = [16, 8, 0].map((shift) => {
    const [a, b] = [(STOPS[below] >> shift) & 255, (STOPS[below + 1] >> shift) & 255];
    return Math.round(a + (b - a) * (place - below));
  });
  return `rgb(${channels})`;
});

/** The colour at a position from 0 to 1. A position outside that range gets the colour at the nearest end. */
export function colourAt(share) {
  return COLOURS[Math.max(0, Math.min(255, Math.round(255 * share)))];
}
