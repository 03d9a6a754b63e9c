import { render } from 'preact';
import { App } from './app';
import { refresh, setAttached } from './feed';
import { host, onMessage } from './host';
import { addWatch } from './preferences';

onMessage((message) => {
  if (message.type === 'attached' || message.type === 'detached') setAttached(message.type === 'attached');
  if (message.type === 'changed') refresh();
  if (message.type === 'addWatch') addWatch(message.expression);
});
render(<App />, document.body.appendChild(document.createElement('main')));
host.postMessage({ type: 'ready' });
