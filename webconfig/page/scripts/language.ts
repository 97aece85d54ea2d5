/** Enough of Jinx!Script to colour it. Whether a script is right is for the box to say. */
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

const FLOW = /^(if|then|elseif|else|endif|for|to|step|next|while|wend|continue|break|goto|gosub|return|end|config)$/i;
const COMMANDS = /^(clear|fade|scroll|pset|pget|line|rect|circle|text|hsv2rgb|hsl2rgb)$/i;

const language = StreamLanguage.define({
  languageData: { commentTokens: { line: '#' } },
  token(stream) {
    if (stream.eatSpace()) return null;
    if (stream.match(/^#.*/)) return 'comment';
    if (stream.match(/^"[^"]*"?/)) return 'string';
    if (stream.match(/^:\w+/)) return 'labelName';
    if (stream.match(/^(\d+\.?\d*|\.\d+)/)) return 'number';
    if (stream.match(/^\w+/)) {
      const word = stream.current();
      if (FLOW.test(word)) return 'keyword';
      return COMMANDS.test(word) || stream.peek() === '(' ? 'macroName' : null;
    }
    stream.next();
    return null;
  },
});

const colors = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
  { tag: tags.keyword, color: 'var(--accent)' },
  { tag: tags.labelName, color: 'var(--accent)', fontWeight: 'bold' },
  { tag: tags.macroName, color: 'var(--good)' },
  { tag: [tags.number, tags.string], color: 'var(--warning)' },
]);

export const jinxScript: Extension = [language, syntaxHighlighting(colors)];
