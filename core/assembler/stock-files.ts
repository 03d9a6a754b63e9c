/** Stand-ins for the register files that come with the tools, and so are missing from people's projects. */
import { I8052 } from '../chips/8052';
import type { Chip } from '../chips/chip';
import { plainMeaning } from './model';
import type { Meaning } from './model';
import { namesOfChip } from './predefined';
import type { BuiltIns } from './predefined';

/** `reg52.h`, `8051.MCU`, `AT89S52.inc`, `C8051F020.INC`, `MOD52` and their kin. */
const STOCK_FILE =
  /^(reg\w*5\w*|(at|t|p|w|ds)?[78][0379x][clsvex]{0,2}[\dx]{2}\w*|c8051f\w+|stc\d\w+|aduc8\w+)\.(inc|h|def|pdf)$|\.mcu$|^mod\w+$/i;

/** In each list, an address is followed by the names from there upwards; `-` skips one. */
interface Family {
  readonly files: RegExp;
  readonly registers: string;
  readonly bits: string;
}

/** What the files have beyond the 8052's names. */
const FAMILIES: readonly Family[] = [
  {
    files: /./,
    registers: '82h DP0L DP0H DP1L DP1H 8Eh AUXR A2h AUXR1 A6h WDTRST C9h T2MOD',
    bits: `80h P0_0 P0_1 P0_2 P0_3 P0_4 P0_5 P0_6 P0_7 90h P1_0 P1_1 P1_2 P1_3 P1_4 P1_5 P1_6 P1_7
      A0h P2_0 P2_1 P2_2 P2_3 P2_4 P2_5 P2_6 P2_7 B0h P3_0 P3_1 P3_2 P3_3 P3_4 P3_5 P3_6 P3_7
      C8h CPRL2 CT2 C8h CAP2 CNT2`,
  },
  {
    files: /89c51cc0[13]/i,
    registers: `8Fh CKCON 9Bh CANGIT CANTEC CANREC A1h CANTCON - CANMSG CANTTCL CANTTCH - WDTPRG IEN0 SADDR CANGSTA
      CANGCON CANTIML CANTIMH CANSTMPL CANSTMPH - CANPAGE CANSTCH CANCONCH CANBT1 CANBT2 CANBT3 IPH0 IPL0 SADEN
      CANSIT1 CANSIT2 CANIDT1 CANIDT2 CANIDT3 CANIDT4 P4 CANGIE CANIE1 CANIE2 CANIDM1 CANIDM2 CANIDM3 CANIDM4
      CEh CANEN1 CANEN2 - FCON EECON D8h CCON CMOD CCAPM0 CCAPM1 CCAPM2 CCAPM3 CCAPM4
      E8h IEN1 CL CCAP0L CCAP1L CCAP2L CCAP3L CCAP4L F2h ADCLK ADCON ADDL ADDH ADCF IPH1
      IPL1 CH CCAP0H CCAP1H CCAP2H CCAP3H CCAP4H`,
    bits: '9Fh FE AEh EC D8h CCF0 CCF1 CCF2 CCF3 CCF4 - CR CF E8h ECAN EADC ETIM',
  },
  {
    files: /c8051f02/i,
    registers: `84h P4 P5 P6 8Eh CKCON PSCTL - TMR3CN TMR3RLL TMR3RLH TMR3L TMR3H P7 - SCON0 SBUF0 SPI0CFG SPI0DAT ADC1
      SPI0CKR CPT0CN CPT1CN - EMI0TC - EMI0CF P0MDOUT P1MDOUT P2MDOUT P3MDOUT - SADDR0 ADC1CN ADC1CF AMX1SL P3IF SADEN1
      EMI0CN - OSCXCN OSCICN - - P74OUT FLSCL FLACL - SADEN0 AMX0CF AMX0SL ADC0CF P1MDIN ADC0L ADC0H SMB0CN SMB0STA
      SMB0DAT SMB0ADR ADC0GTL ADC0GTH ADC0LTL ADC0LTH - T4CON CFh SMB0CR - REF0CN DAC0L DAC0H DAC0CN DAC1L DAC1H DAC1CN
      PCA0CN PCA0MD PCA0CPM0 PCA0CPM1 PCA0CPM2 PCA0CPM3 PCA0CPM4 E1h XBR0 XBR1 XBR2 RCAP4L RCAP4H EIE1 EIE2 ADC0CN PCA0L
      PCA0CPL0 PCA0CPL1 PCA0CPL2 PCA0CPL3 PCA0CPL4 RSTSRC - SCON1 SBUF1 SADDR1 TL4 TH4 EIP1 EIP2 SPI0CN PCA0H PCA0CPH0
      PCA0CPH1 PCA0CPH2 PCA0CPH3 PCA0CPH4 WDTCN`,
    bits: `98h RI0 TI0 RB80 TB80 REN0 SM20 SM10 SM00 ACh ES0 BCh PS0 C0h SMBTOE SMBFTE AA SI STO STA ENSMB BUSY
      D8h CCF0 CCF1 CCF2 CCF3 CCF4 - CR CF E8h AD0LJST AD0WINT AD0CM0 AD0CM1 AD0BUSY AD0INT AD0TM AD0EN
      F8h SPIEN MSTEN SLVSEL TXBSY RXOVRN MODF WCOL SPIF`,
  },
];

function listed(list: string, memory: 'data' | 'bit'): [string, Meaning][] {
  const names: [string, Meaning][] = [];
  let address = 0;
  for (const word of list.split(/\s+/)) {
    if (word.endsWith('h')) address = parseInt(word, 16);
    else if (word === '-') address++;
    else names.push([word, plainMeaning(address++, memory)]);
  }
  return names;
}

/** Nothing if the name is not that of a stock file. */
export function namesOfStockFile(file: string, chip: Chip): BuiltIns | undefined {
  if (!STOCK_FILE.test(file)) return undefined;
  const families = FAMILIES.filter(({ files }) => files.test(file));
  return new Map([
    ...namesOfChip(I8052),
    ...namesOfChip(chip),
    ...families.flatMap(({ registers, bits }) => [...listed(registers, 'data'), ...listed(bits, 'bit')]),
  ]);
}
