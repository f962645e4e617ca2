"""Solids, on CadQuery's kernel. Importing this package loads the kernel, or says what is missing.

The modules use the kernel's bindings (OCP) and leave `import cadquery`, which takes over a second more,
to those who ask for a CadQuery object.
"""

from sprocketgen.errors import KernelError

try:
    import OCP  # noqa: F401
except ImportError as error:
    if isinstance(error, ModuleNotFoundError):
        _remedy = "install it with `pip install cadquery`"
    else:
        _remedy = (
            "it needs libGL and libX11: `apt-get install libgl1 libx11-6` on Debian and Ubuntu, "
            "`dnf install mesa-libGL libX11` on Fedora"
        )
    raise KernelError(
        f"the CAD kernel cannot be loaded ({error}); {_remedy}. "
        "All formats but step and stl work without it, as in --formats dxf,pdf,json"
    ) from None
