import { plainMeaning } from './model';
import type { Definition, Meaning, Name, NameUse } from './model';
import type { BuiltIns } from './predefined';
import { Mistake } from './report';
import { whereIs } from './syntax/line';
import type { Line, Mention } from './syntax/line';
import type { Token } from './syntax/tokens';

const LOCAL_SUFFIX = /\?\?\d+$/;

/** The name that a LOCAL label has in one expansion. */
export function localName(text: string, serial: number): string {
  return `${text}??${serial}`;
}

/** An sdas label such as `00101$`, which is known only between two ordinary labels. */
function isNumbered({ text }: Token): boolean {
  return text[0] <= '9' && text.endsWith('$');
}

/** The names of one module. */
export class Scope {
  readonly names = new Map<string, Name>();
  /** Where PUBLIC, EXTRN and `.globl` speak of a name. */
  readonly publics = new Map<Name, Mention>();
  readonly externals = new Map<Name, Mention>();
  /** From the `defines` option and `$SET`, in upper case. */
  readonly given = new Map<string, Meaning>();
  /** The register bank that USING chose. */
  bank = 0;
  /** The stock register file for which the built-in names stand in. */
  missingFile: string | undefined;
  /** The lines that follow END. */
  afterEnd: Line[] = [];
  private stretch = 0;

  constructor(
    private readonly module: number,
    public builtIns: BuiltIns,
    public caseMatters: boolean,
  ) {}

  keyOf(token: Pick<Token, 'text' | 'upper'>): string {
    return this.caseMatters ? token.text : token.upper;
  }

  find(token: Token): Name | undefined {
    return this.names.get(this.slotOf(token));
  }

  /** By the program. */
  isDefined(token: Token): boolean {
    return this.find(token)?.definition !== undefined;
  }

  /** By the program, an option or the chip. */
  knows(token: Token): boolean {
    return (this.find(token)?.definition ?? this.builtIn(token)) !== undefined;
  }

  /** The use of a name in an expression, without noting it for the index. */
  peek(token: Token, line: Line): NameUse {
    const name = this.entry(token);
    const { definition } = name;
    const builtIn = definition ? undefined : this.builtIn(token);
    name.builtIn = builtIn ?? name.builtIn;
    return { type: 'name', line, start: token.start, end: token.end, name, definition, builtIn };
  }

  use(token: Token, line: Line): NameUse {
    const use = this.peek(token, line);
    const { name } = use;
    // A first push would make room for 16 more, and most names are used once or twice.
    if (name.mentions.length === 0) name.mentions = [use];
    else name.mentions.push(use);
    return use;
  }

  /** A mention that does not ask for the value, such as in PUBLIC or IFDEF. */
  declare(token: Token, line: Line): Name {
    const { name } = this.use(token, line);
    name.uses.declaration++;
    return name;
  }

  define(token: Token, definition: Definition): Name {
    const name = this.entry(token);
    if (definition.kind === 'label' && !name.local) this.stretch++;
    if (!name.defined) {
      name.text = name.local ? name.text : token.text;
      name.defined = definition;
    } else if (definition.kind === 'setting' && name.definition?.kind === 'setting') {
      this.declare(token, definition.line);
    } else {
      throw this.duplicate(name, name.defined, token, definition);
    }
    name.definition = definition;
    return name;
  }

  /** Defines a label beside a constant of the same name. */
  defineNamesake(token: Token, definition: Definition): void {
    this.entry(token).label = this.define({ ...token, upper: `${token.upper}:` }, definition);
  }

  private duplicate(name: Name, earlier: Mention, token: Token, { line, kind }: Definition): Mistake {
    this.declare(token, line);
    const isSameLine = earlier.line.number === line.number && earlier.line.file === line.file;
    const related = { message: 'The first definition is here.', at: earlier };
    if (isSameLine && line.frame?.callers) {
      return new Mistake(`Each call of the macro defines "${name.text}" again. Declare it with LOCAL.`, token);
    }
    const advice =
      kind === 'label' || name.definition?.kind === 'label' ? '' : ' A name that changes needs SET each time.';
    return new Mistake(`"${name.text}" is already defined ${whereIs(earlier.line, line)}.${advice}`, token, {
      related,
    });
  }

  private slotOf(token: Token): string {
    return isNumbered(token) ? `${parseInt(token.text, 10)}$ ${this.stretch}` : this.keyOf(token);
  }

  private entry(token: Token): Name {
    const slot = this.slotOf(token);
    let name = this.names.get(slot);
    if (!name) {
      const text = token.text.includes('??') ? token.text.replace(LOCAL_SUFFIX, '') : token.text;
      const local = text !== token.text || isNumbered(token);
      const uses = { direct: 0, bit: 0, declaration: 0 };
      name = {
        text,
        local,
        module: this.module,
        definition: undefined,
        defined: undefined,
        builtIn: undefined,
        label: undefined,
        owner: undefined,
        mentions: [],
        uses,
      };
      this.names.set(slot, name);
    }
    return name;
  }

  private builtIn({ upper }: Token): Meaning | undefined {
    const meaning = this.given.get(upper) ?? this.builtIns.get(upper);
    return meaning ?? (/^AR[0-7]$/.test(upper) ? plainMeaning(this.bank * 8 + Number(upper[2]), 'data') : undefined);
  }
}
