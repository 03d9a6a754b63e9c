import { byteOfBit, spaceOfDirect } from '../chips/addresses';
import type { Space } from '../chips/chip';
import type { CodeMemory } from './code-memory';
import type { Hardware, SfrHook } from './hardware';
import { cellOfDirect, updateParity } from './state';

/** Memory as seen from outside the firmware: by the debugger, and by the user's edits. */
export class AddressSpaces {
  constructor(
    private readonly hardware: Hardware,
    private readonly code: CodeMemory,
    private readonly hooks: readonly SfrHook[],
  ) {}

  peek(space: Space, address: number): number {
    const { core, chip, sfr } = this.hardware;
    switch (space) {
      case 'code':
        return this.code.bytes[address];
      case 'xram':
        return core.xram[address];
      case 'iram':
        return address < chip.ramSize ? core.memory[address] : 0xff;
      case 'sfr':
        this.hooks[address].catchUp?.();
        return this.hooks[address].read?.() ?? sfr[address];
      case 'bit':
        return (this.peek(spaceOfDirect(address), byteOfBit(address)) >> (address & 7)) & 1;
    }
  }

  /** A write to an SFR acts as the firmware's own would. */
  poke(space: Space, address: number, value: number): void {
    const { core, chip, sfr } = this.hardware;
    if (space === 'code') {
      this.code.edit(address, value);
    } else if (space === 'xram') {
      core.xram[address] = value;
    } else if (space === 'iram') {
      if (address < chip.ramSize) core.memory[address] = value;
    } else if (space === 'sfr') {
      const { write } = this.hooks[address];
      if (write) write(value);
      else sfr[address] = value;
      updateParity(core.memory);
    } else {
      const byte = byteOfBit(address);
      const mask = 1 << (address & 7);
      const others = core.memory[cellOfDirect(byte)] & ~mask;
      this.poke(spaceOfDirect(byte), byte, value ? others | mask : others);
    }
  }
}
