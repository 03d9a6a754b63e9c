/** The three timers, ticked cycle by cycle as the block diagrams draw them. It shares no code with the emulator. */
export class NaiveTimers {
  readonly r = {
    TMOD: 0,
    TCON: 0,
    IOCON: 0,
    TL0: 0,
    TH0: 0,
    TL1: 0,
    TH1: 0,
    T2CON: 0,
    TL2: 0,
    TH2: 0,
    RCAP2L: 0,
    RCAP2H: 0,
  };
  pins = { 'P3.2': 1, 'P3.3': 1, 'P3.4': 1, 'P3.5': 1, 'P1.0': 1, 'P1.1': 1 };
  private sampled = { ...this.pins };
  private before = { ...this.pins };

  tick() {
    const { r } = this;
    if (r.IOCON & 0x40) this.tick32();
    else for (const n of [0, 1]) this.tick01(n);
    const baud = r.T2CON & 0x30;
    const counts = r.T2CON & 2 ? this.fell('P1.0') : baud ? 6 : 1;
    for (let count = 0; r.T2CON & 4 && count < counts; count++) {
      if (!this.carry('TL2') || !this.carry('TH2')) continue;
      if (baud || !(r.T2CON & 1)) [r.TL2, r.TH2] = [r.RCAP2L, r.RCAP2H];
      if (!baud) r.T2CON |= 0x80;
    }

    [this.before, this.sampled] = [this.sampled, { ...this.pins }];
    if (r.T2CON & 8 && this.fell('P1.1')) {
      if (!baud && r.T2CON & 1) [r.RCAP2L, r.RCAP2H] = [r.TL2, r.TH2];
      else if (!baud) [r.TL2, r.TH2] = [r.RCAP2L, r.RCAP2H];
      r.T2CON |= 0x40;
    }
  }

  private fell(pin: string) {
    return Number(this.before[pin] > this.sampled[pin]);
  }

  private carry(register: string, mask = 0xff) {
    const value = this.r[register];
    this.r[register] = (value & ~mask) | ((value + 1) & mask);
    return (value & mask) === mask;
  }

  private tick32() {
    const pulse = this.r.TMOD & 4 ? this.fell('P3.4') : 1;
    if (pulse && ['TL0', 'TH0', 'TL1', 'TH1'].every((register) => this.carry(register))) this.r.TCON |= 0x80;
  }

  private tick01(n: number) {
    const { r } = this;
    const bits = r.TMOD >> (4 * n);
    const mode = bits & 3;
    const split = (r.TMOD & 3) === 3;
    if (n === 0 && split && r.TCON & 0x40 && this.carry('TH0')) r.TCON |= 0x80;
    const runs = n === 1 && split ? true : r.TCON & (0x10 << (2 * n));
    const gateOpen = !(bits & 8) || this.sampled[`P3.${2 + n}`];
    const pulse = bits & 4 ? this.fell(`P3.${4 + n}`) : 1;
    if (!runs || !gateOpen || !pulse || (n === 1 && mode === 3)) return;
    if (!this.carry(`TL${n}`, mode === 0 ? 0x1f : 0xff) || (mode < 2 && !this.carry(`TH${n}`))) return;
    if (mode === 2) r[`TL${n}`] = r[`TH${n}`];
    if (n === 0 || !split) r.TCON |= 0x20 << (2 * n);
  }
}
