// A browser runs a module once for each address, and a page needs its own run afresh. So each page gets copies, in blobs.

const IMPORT = /(\bfrom |\bimport\(|^import )"(\.[^"]+)"/gm;

export class ModuleCopies {
  #read;
  #copies = new Map();

  /** `read` gives the source at an address. */
  constructor(read) {
    this.#read = read;
  }

  /** The copy of a module, which imports the copies of the others. Ours never import each other in a circle. */
  of(address) {
    if (!this.#copies.has(address)) {
      const copyOf = (path) => this.of(new URL(path, `file://${address}`).pathname);
      const source = this.#read(address).replace(IMPORT, (_, keyword, path) => `${keyword}"${copyOf(path)}"`);
      this.add(address, `${source}\n//# sourceURL=${address}`);
    }
    return this.#copies.get(address);
  }

  add(name, source) {
    this.#copies.set(name, URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
    return this.#copies.get(name);
  }

  release() {
    for (const copy of this.#copies.values()) URL.revokeObjectURL(copy);
  }
}
