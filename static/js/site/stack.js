// Lets Python free a long chain of objects, such as a term 5,000 deep, without overflowing the browser's stack.
//
// Freeing an object frees what it holds, recursively. CPython puts the rest off when its stack is nearly full (the
// "trashcan"). In WebAssembly, the stack that it sees holds only a few variables and hardly grows, while the calls
// fill another, hidden one, whose overflow ends the engine. So each destructor is made to use the stack that it sees.

const STACK = 1_000_000; // bytes that CPython may use: a thousand nested calls take a fifth of them
const DESTRUCTOR = 24; // the offset of `tp_dealloc` in a type

// All classes share one destructor, as do both kinds of set.
const CONTAINERS = `[id(each) for each in (tuple, list, dict, set, type(lambda: 0), type(_ for _ in ()), type("Any", (), {}))]`;

// (module
//   (import "c" "top" (global $top (mut i32)))
//   (import "c" "free" (func $free (param i32)))
//   (func (export "free") (param $object i32)
//     (global.set $top (i32.sub (global.get $top) (i32.const 4096)))
//     (call $free (local.get $object))
//     (global.set $top (i32.add (global.get $top) (i32.const 4096)))))
// The same in JavaScript would cross the border at every tuple.
const PADDING = [
  [0, 97, 115, 109, 1, 0, 0, 0], // heading
  [1, 5, 1, 96, 1, 127, 0], // types
  [2, 19, 2, 1, 99, 3, 116, 111, 112, 3, 127, 1, 1, 99, 4, 102, 114, 101, 101, 0, 0], // imports
  [3, 2, 1, 0], // functions
  [7, 8, 1, 4, 102, 114, 101, 101, 0, 1], // exports
  [10, 24, 1, 22, 0, 35, 0, 65, 128, 32, 107, 36, 0, 32, 0, 16, 0, 35, 0, 65, 128, 32, 106, 36, 0, 11], // code
];

export function guardStack(pyodide) {
  const c = pyodide._module;
  const padding = new WebAssembly.Module(new Uint8Array(PADDING.flat()));
  const types = pyodide.runPython(CONTAINERS);
  for (const destructor of new Set([...types].map((type) => c.HEAPU32[(type + DESTRUCTOR) / 4]))) {
    const imports = { c: { top: c.___stack_pointer, free: c.wasmTable.get(destructor) } };
    c.wasmTable.set(destructor, new WebAssembly.Instance(padding, imports).exports.free);
  }
  types.destroy();
  c._PyUnstable_ThreadState_SetStackProtection(c._PyThreadState_Get(), c.___stack_pointer.value - STACK, STACK);
}
