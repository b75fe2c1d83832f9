// Colour maps. Each is a function from a position between 0 and 1 to a colour. Beyond that range it gives the colour at
// the nearest end. None has a pale colour, since those mark exclusions.

function palette(stops) {
  const colours = Array.from({ length: 256 }, (_, index) => {
    const place = (index / 255) * (stops.length - 1);
    const below = Math.min(Math.floor(place), stops.length - 2);
    const channels = [16, 8, 0].map((shift) => {
      const [a, b] = [(stops[below] >> shift) & 255, (stops[below + 1] >> shift) & 255];
      return Math.round(a + (b - a) * (place - below));
    });
    return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
  });
  return (share) => colours[Math.max(0, Math.min(255, Math.round(255 * share)))];
}

/** Viridis (van der Walt and Smith), interpolated between nine colours. Its lightness rises evenly. */
export const viridis = palette([
  0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725,
]);

/** Blue below the middle and orange above it, and dark at the middle. */
export const diverging = palette([0x1fb4ff, 0x1763b8, 0x24242c, 0xb8481a, 0xffa81f]);

/** Dark violet at both ends, and between them blue, yellow and red. */
export const cyclic = palette([
  0x3b1f6b, 0x1f5fc4, 0x14a3a3, 0x6cc24a, 0xf0d01e, 0xf08a1c, 0xd6382e, 0x94206b, 0x3b1f6b,
]);
