// Gives Python as much memory as a server's worker has, so that it meets a `MemoryError` at about the same point.
//
// Pyodide would go on to 4 GB, but it hands JavaScript a wrong string for one that lies beyond the second.

const MOST = 1_500_000_000; // bytes: the limit `memory`
const PAGE = 65_536;

export function capHeap(pyodide) {
  const { memory } = pyodide._module;
  const grow = memory.grow.bind(memory);
  memory.grow = (pages) => {
    if (memory.buffer.byteLength + pages * PAGE > MOST) throw new RangeError("out of memory");
    return grow(pages);
  };
}
