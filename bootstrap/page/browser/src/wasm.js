// As much of WebAssembly's binary format as the translator needs. An expression is written as
// nested calls, as in the text format, and is a nested list of bytes until the module is made.

/** @typedef {number | CodeList} Code */
/** @typedef {Array<Code>} CodeList */

export const I32 = 0x7f;
export const I64 = 0x7e;
export const BLOCK = [0x02, 0x40];
export const LOOP = [0x03, 0x40];
export const END = 0x0b;
export const UNREACHABLE = 0x00;

/** @param {number} value */
function unsigned(value) {
  const bytes = [];
  for (; value >= 0x80; value = Math.floor(value / 0x80)) bytes.push((value % 0x80) | 0x80);
  return [...bytes, value];
}

/** @param {bigint} value */
function signed(value) {
  const bytes = [];
  for (; value < -0x40n || value >= 0x40n; value >>= 7n) bytes.push(Number(value & 0x7fn) | 0x80);
  return [...bytes, Number(value & 0x7fn)];
}

/** @type {(opcode: number) => (...operands: Code[]) => Code} */
const operator =
  (opcode) =>
  (...operands) => [operands, opcode];

/** @type {(opcode: number, alignment: number) => (offset: number, ...operands: Code[]) => Code} */
const access =
  (opcode, alignment) =>
  (offset, ...operands) => [operands, opcode, alignment, unsigned(offset)];

export const i32 = {
  /** @type {(value: number) => Code} */
  const: (value) => [0x41, signed(BigInt(value))],
  load: access(0x28, 2),
  store: access(0x36, 2),
  eqz: operator(0x45),
  lt: operator(0x48),
  gt: operator(0x4a),
  ge: operator(0x4e),
  add: operator(0x6a),
  sub: operator(0x6b),
  mul: operator(0x6c),
  and: operator(0x71),
  shl: operator(0x74),
  wrap: operator(0xa7),
};

export const i64 = {
  /** @type {(value: bigint) => Code} */
  const: (value) => [0x42, signed(value)],
  load: access(0x29, 3),
  store: access(0x37, 3),
  eqz: operator(0x50),
  eq: operator(0x51),
  ne: operator(0x52),
  lt: operator(0x53),
  gt: operator(0x55),
  le: operator(0x57),
  ge: operator(0x59),
  geUnsigned: operator(0x5a),
  add: operator(0x7c),
  sub: operator(0x7d),
  mul: operator(0x7e),
  div: operator(0x7f),
  rem: operator(0x81),
  and: operator(0x83),
  or: operator(0x84),
  xor: operator(0x85),
  shl: operator(0x86),
  shr: operator(0x87),
  extend: operator(0xad),
};

/** @type {(local: number) => Code} */
export const get = (local) => [0x20, unsigned(local)];
/** @type {(local: number, value: Code) => Code} */
export const set = (local, value) => [value, 0x21, unsigned(local)];
/** @type {(depth: number) => Code} */
export const br = (depth) => [0x0c, unsigned(depth)];
/** @type {(index: Code, depths: number[], otherwise: number) => Code} */
export const brTable = (index, depths, otherwise) => [
  [index, 0x0e],
  [vector(depths.map(unsigned)), unsigned(otherwise)],
];
/** @type {(condition: Code, ...body: Code[]) => Code} */
export const when = (condition, ...body) => [condition, 0x04, 0x40, body, END];
/** @type {(condition: Code, yes: Code, no: Code) => Code} */
export const wordIf = (condition, yes, no) => [condition, 0x04, I64, yes, 0x05, no, END];
/** @type {(index: number, ...operands: Code[]) => Code} */
export const callImport = (index, ...operands) => [operands, 0x10, unsigned(index)];
/** @type {(start: Code, bytes: Code) => Code} */
export const zeroBytes = (start, bytes) => [start, i32.const(0), bytes, 0xfc, 0x0b, 0x00];

/** @type {(items: Code[]) => Code} */
const vector = (items) => [unsigned(items.length), items];

/** @type {(text: string) => Code} */
const nameBytes = (text) => vector([...new TextEncoder().encode(text)]);

/**
 * @param {Code} code
 * @param {number[]} bytes
 */
function flatten(code, bytes = []) {
  if (typeof code === "number") bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
}

/** @typedef {{ name: string, parameters: number[], results: number[] }} Signature */

/**
 * A module that imports `memory` and some functions from `machine`, and exports one function.
 * @param {Signature[]} imports
 * @param {Signature} exported
 * @param {[count: number, type: number][]} locals
 * @param {Code} body
 */
export function assemble(imports, exported, locals, body) {
  /** @type {(id: number, items: Code[]) => Code} */
  const section = (id, items) => [id, vector(flatten(vector(items)))];
  /** @type {(signature: Signature) => Code} */
  const type = ({ parameters, results }) => [0x60, vector(parameters), vector(results)];
  const machine = nameBytes("machine");
  const functions = imports.map(({ name }, index) => [machine, nameBytes(name), 0x00, index]);
  const module = [
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, [...imports, exported].map(type)),
    section(2, [...functions, [machine, nameBytes("memory"), 0x02, 0x00, 0]]),
    section(3, [imports.length]),
    section(7, [[nameBytes(exported.name), 0x00, imports.length]]),
    section(10, [vector(flatten([vector(locals), body, END]))]),
  ];
  return new Uint8Array(flatten(module));
}
