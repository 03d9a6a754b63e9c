import { commands } from 'vscode';
import type { ExtensionContext } from 'vscode';
import { activateBuilding } from './building';
import { activateDebugging } from './debugging';
import { activateProblems } from './debugging/problems';
import { activateLanguage } from './language';
import { activateNewProject } from './new-project';
import { activatePanel } from './panel';

export function activate(context: ExtensionContext): void {
  activateLanguage(context);
  activateDebugging(context);
  activateProblems(context);
  activatePanel(context);
  activateBuilding(context);
  activateNewProject(context);
  void commands.executeCommand('setContext', 'probe51.active', true);
}
