import { DEVICE_TYPES, fieldsOf } from './device-types';

const TYPES = Object.entries(DEVICE_TYPES);

function keysOf(type: string): object {
  const fields = fieldsOf(type);
  const properties = fields.map(([key, { description, fallback, schema }]) => [
    key,
    { description: `${description}.`, default: fallback, ...schema },
  ]);
  return {
    properties: { type: {}, ...Object.fromEntries(properties) },
    required: fields.filter(([, { required }]) => required).map(([key]) => key),
    additionalProperties: false,
  };
}

/** JSON Schema for the `board` option, with VS Code's additions for completion. */
export const BOARD_SCHEMA = {
  type: ['array', 'string'],
  default: [],
  items: {
    type: 'object',
    required: ['type'],
    properties: {
      type: {
        description: 'The kind of device.',
        enum: TYPES.map(([type]) => type),
        enumDescriptions: TYPES.map(([, { description }]) => `${description}.`),
      },
    },
    allOf: TYPES.map(([type]) => ({
      if: { required: ['type'], properties: { type: { const: type } } },
      then: keysOf(type),
    })),
    defaultSnippets: TYPES.flatMap(([type, { description, snippets }]) =>
      Object.entries(snippets).map(([label, body]) => ({ label, description, body: { type, ...body } })),
    ),
  },
};
