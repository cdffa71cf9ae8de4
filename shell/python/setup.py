"""Builds a wheel that holds the program as a single file. It needs a clone, and the .NET SDK."""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    # Before setuptools 70.1, the package "wheel" supplies this command.
    from wheel.bdist_wheel import bdist_wheel  # type: ignore[no-redef]

CLONE = Path(__file__).resolve().parents[2]

# Each tag names the oldest system that .NET 10 supports.
WHEEL_TAGS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "osx-x64": "macosx_14_0_x86_64",
    "osx-arm64": "macosx_14_0_arm64",
    "win-x64": "win_amd64",
    "win-arm64": "win_arm64",
}


def target_runtime() -> str:
    """.NET's name for the wheel's platform: the one in MEDIAMOD_RUNTIME, or this computer's."""
    systems = {"darwin": "osx", "win32": "win"}
    processors = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}
    machine = platform.machine().lower()
    native = f"{systems.get(sys.platform, sys.platform)}-{processors.get(machine, machine)}"

    runtime = os.environ.get("MEDIAMOD_RUNTIME", native)
    if runtime not in WHEEL_TAGS:
        sys.exit(f"error: there is no wheel for {runtime}, but only for {', '.join(WHEEL_TAGS)}")
    return runtime


def project_version() -> str:
    properties = CLONE / "Directory.Build.props"
    version = ElementTree.parse(properties).findtext(".//Version") if properties.exists() else None
    if version is None:
        sys.exit("error: the wheel can only be built in a clone of MediaMod; add --wheel to build")
    return version


class BuildWithProgram(build_py):
    def run(self) -> None:
        super().run()
        if shutil.which("dotnet") is None:
            sys.exit("error: building the wheel needs the .NET 10 SDK, and 'dotnet' is not found")

        # An earlier build may have left the program of another platform.
        folder = Path(self.build_lib).resolve() / "mediamod" / "bin"
        shutil.rmtree(folder, ignore_errors=True)

        publish = ["dotnet", "publish", str(CLONE / "shell"), "-p:PublishProfile=OneFile"]
        flags = ["--runtime", target_runtime(), "--output", str(folder), "--disable-build-servers"]
        subprocess.run([*publish, *flags], check=True)


class PlatformDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        """The program ties the package to one platform, as an extension module would."""
        return True


class WheelForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", WHEEL_TAGS[target_runtime()]


setup(
    version=project_version(),
    # Old and new versions of setuptools accept no common form of this in pyproject.toml.
    license="MIT",
    distclass=PlatformDistribution,
    cmdclass={"build_py": BuildWithProgram, "bdist_wheel": WheelForAnyPython},
)
