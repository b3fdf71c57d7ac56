import js from '@eslint/js';

const markup = ['innerHTML', 'outerHTML', 'insertAdjacentHTML', 'setHTMLUnsafe', 'write'];

export default [
  js.configs.recommended,
  {
    rules: {
      // The type checker knows the browser's names, and finds those that are undefined.
      'no-undef': 'off',
      'no-restricted-properties': ['error', ...markup.map(property => ({ property, message: 'Text from a file must stay text.' }))],
      'no-eval': 'error',
      'no-nested-ternary': 'error',
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      curly: 'error',
      eqeqeq: 'error',
    },
  },
];
