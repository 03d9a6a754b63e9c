import assert from 'node:assert/strict';
import { withOption } from '../../host/project';

describe('setting an option in probe51.json', () => {
  const set = (text: string) => withOption(text, 'probe51.json', 'chip', '8052');

  it('starts a new file', () => assert.equal(set(''), '{\n  "chip": "8052"\n}\n'));

  it('keeps comments and other keys', () => {
    assert.equal(
      set('{\n  // mine\n  "chip": "8051",\n  "clock": 1000\n}'),
      '{\n  // mine\n  "chip": "8052",\n  "clock": 1000\n}',
    );
    assert.equal(set('// to come'), '// to come\n{\n  "chip": "8052"\n}\n');
  });

  it('leaves a broken file to its owner', () => assert.throws(() => set('{ "clock" 1 }'), /probe51\.json:1:11: /));
});
