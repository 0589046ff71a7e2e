"""Run a program that was compiled for wasm32-wasi: python run_wasm.py PROGRAM."""

import sys

from wasmtime import Engine, ExitTrap, Linker, Module, Store, WasiConfig

if __name__ == "__main__":
    engine, system = Engine(), WasiConfig()
    system.argv = sys.argv[1:]
    system.inherit_stdout()
    system.inherit_stderr()
    store, linker = Store(engine), Linker(engine)
    store.set_wasi(system)
    linker.define_wasi()
    try:
        linker.instantiate(store, Module.from_file(engine, sys.argv[1])).exports(store)["_start"](store)
    except ExitTrap as ending:
        sys.exit(ending.code)
