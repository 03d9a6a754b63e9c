export const CODE_SIZE = 0x10000;

export interface Block {
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** The contents of code memory, and which bytes of it a program fills. */
export class Image {
  /** FFh where nothing is programmed, as in an erased EPROM. */
  readonly bytes = new Uint8Array(CODE_SIZE).fill(0xff);
  readonly used = new Uint8Array(CODE_SIZE);

  /** The caller makes sure that the bytes fit. */
  write(address: number, bytes: ArrayLike<number>): void {
    this.bytes.set(bytes, address);
    this.used.fill(1, address, address + bytes.length);
  }

  /** The runs of programmed bytes, lowest first. */
  blocks(): Block[] {
    const blocks: Block[] = [];
    for (let address = this.used.indexOf(1); address >= 0;) {
      const gap = this.used.indexOf(0, address);
      const end = gap < 0 ? CODE_SIZE : gap;
      blocks.push({ address, bytes: this.bytes.subarray(address, end) });
      address = this.used.indexOf(1, end);
    }
    return blocks;
  }

  /** From address 0 to the last programmed byte. */
  toBinary(): Uint8Array {
    return this.bytes.slice(0, this.used.lastIndexOf(1) + 1);
  }
}
