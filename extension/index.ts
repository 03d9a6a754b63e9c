import type { ExtensionContext } from 'vscode';
import { activateDebugging } from './debugging';
import { activateLanguage } from './language';
import { activateProblems } from './problems';

export async function activate(context: ExtensionContext): Promise<void> {
  activateDebugging(context);
  activateProblems(context);
  await activateLanguage(context);
}
