// Chooses a palette for a picture, and an entry of it for each pixel.
//
// The colours are counted in buckets of 6 bits a channel, which is about as fine as sixel's
// percentages. The box of buckets with the largest squared error is then cut in two, at the mean of
// its widest channel, until there are enough boxes. Each box is an entry, so no pixel needs a search.
// Nothing is dithered, which keeps runs long and an animation from shimmering.

/** In place of an entry, for a clear pixel. */
export const CLEAR = -1;

const BUCKETS = 1 << 18;

/** The buckets at `start` up to `end` in the lists. */
interface Box {
  start: number;
  end: number;
  /** As a pixel. */
  mean: number;
  error: number;
  /** The shift of its widest channel, and the value up to which that goes into the lower part. */
  shift: number;
  cut: number;
}

function bucketOf(pixel: number): number {
  return (pixel >> 2 & 0x3f) | (pixel >> 4 & 0xfc0) | (pixel >> 6 & 0x3f000);
}

export class Quantizer {
  /** By bucket: first how many pixels it has, and then its entry. All 0 between pictures. */
  readonly #table = new Int32Array(BUCKETS);
  /** For each bucket that is in use: the first pixel that fell in it, and how many did. */
  readonly #colors = new Int32Array(BUCKETS);
  readonly #counts = new Int32Array(BUCKETS);

  /** Replaces each pixel with its entry, or CLEAR. Returns the entries' colours, as pixels. */
  quantize(pixels: Int32Array, mostColors: number): number[] {
    const table = this.#table;
    const colors = this.#colors;
    const used = this.#count(pixels);
    const boxes = used === 0 ? [] : this.#cutInto(mostColors, used);
    boxes.forEach(({ start, end }, entry) => {
      for (let i = start; i < end; i++) table[bucketOf(colors[i]!)] = entry;
    });
    for (let i = 0; i < pixels.length; i++) {
      pixels[i] = pixels[i] === 0 ? CLEAR : table[bucketOf(pixels[i]!)]!;
    }
    for (let i = 0; i < used; i++) table[bucketOf(colors[i]!)] = 0;
    return boxes.map(({ mean }) => mean);
  }

  /** Fills the two lists, and returns their length. */
  #count(pixels: Int32Array): number {
    const table = this.#table;
    const colors = this.#colors;
    let used = 0;
    for (let i = 0; i < pixels.length; i++) {
      const pixel = pixels[i]!;
      if (pixel !== 0 && table[bucketOf(pixel)]!++ === 0) colors[used++] = pixel;
    }
    for (let i = 0; i < used; i++) this.#counts[i] = table[bucketOf(colors[i]!)]!;
    return used;
  }

  #cutInto(mostBoxes: number, used: number): Box[] {
    const boxes = [this.#measure(0, used)];
    while (boxes.length < mostBoxes) {
      let worst = 0;
      for (let i = 1; i < boxes.length; i++) {
        if (boxes[i]!.error > boxes[worst]!.error) worst = i;
      }
      const box = boxes[worst]!;
      if (box.error === 0) break;
      const middle = this.#partition(box);
      boxes[worst] = this.#measure(box.start, middle);
      boxes.push(this.#measure(middle, box.end));
    }
    return boxes;
  }

  #measure(start: number, end: number): Box {
    const colors = this.#colors;
    const counts = this.#counts;
    let weight = 0;
    let reds = 0;
    let greens = 0;
    let blues = 0;
    let redSquares = 0;
    let greenSquares = 0;
    let blueSquares = 0;
    for (let i = start; i < end; i++) {
      const count = counts[i]!;
      const red = colors[i]! & 0xff;
      const green = colors[i]! >> 8 & 0xff;
      const blue = colors[i]! >> 16 & 0xff;
      weight += count;
      reds += count * red;
      greens += count * green;
      blues += count * blue;
      redSquares += count * red * red;
      greenSquares += count * green * green;
      blueSquares += count * blue * blue;
    }
    const [red, green, blue] = [reds / weight, greens / weight, blues / weight];
    const errors = [
      redSquares - reds * red,
      greenSquares - greens * green,
      blueSquares - blues * blue,
    ];
    const widest = errors.indexOf(Math.max(...errors));
    return {
      start,
      end,
      mean: Math.round(red) | Math.round(green) << 8 | Math.round(blue) << 16,
      error: end - start === 1 ? 0 : errors[0]! + errors[1]! + errors[2]!,
      shift: 8 * widest,
      cut: Math.floor([red, green, blue][widest]!),
    };
  }

  /** Moves a box's lower part to its start, and returns where the upper part begins. */
  #partition({ start, end, shift, cut }: Box): number {
    const colors = this.#colors;
    const counts = this.#counts;
    let middle = start;
    for (let i = start; i < end; i++) {
      const color = colors[i]!;
      const count = counts[i]!;
      // Swapping in any case does no harm, and spares a branch that would often be mispredicted.
      colors[i] = colors[middle]!;
      counts[i] = counts[middle]!;
      colors[middle] = color;
      counts[middle] = count;
      middle += (color >> shift & 0xff) - cut - 1 >>> 31;
    }
    return middle;
  }
}
