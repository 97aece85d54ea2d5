import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import { render } from 'preact';
import { connect } from './link/connection.ts';
import { App } from './shell/app.tsx';

render(<App />, document.body);
connect();
