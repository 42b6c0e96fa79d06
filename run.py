"""Install the project into .venv and run it. Needs only Python 3.11 or later.

python3 run.py           open the app (further arguments go to `quatroots`)
python3 run.py site DIR  write the app into that folder as a static site
python3 run.py test      run the tests, with a browser (further arguments go to pytest)
python3 run.py quick     the same without the tests that need a browser
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

PROJECT = Path(__file__).resolve().parent
ENVIRONMENT = PROJECT / ".venv"
PYTHON = str(ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
LEAN_BROWSER = "chromium-headless-shell"
BROWSERS = (LEAN_BROWSER, "chromium", "chromium-browser", "google-chrome", "chrome")
OTHER_BROWSERS = {"firefox-esr": ["firefox-esr"], "WebKitWebDriver": ["webkit2gtk-driver"]}
PYTEST = ("pytest", "--numprocesses=auto", "--dist=worksteal")
VIRTUAL_SCREEN = ("xvfb", "libgl1-mesa-dri", "libegl1", "libgles2")


def succeeds(*command: str) -> bool:
    return subprocess.run(command, cwd=PROJECT, check=False).returncode == 0


def has_pip() -> bool:
    try:
        probe = subprocess.run([PYTHON, "-m", "pip", "--version"], capture_output=True, check=False)
    except OSError:
        return False
    return probe.returncode == 0


def create() -> bool:
    """Makes a new environment in place of any earlier one, and returns whether that worked."""
    try:
        # A copy of a relocatable Python, such as uv's, cannot find its library. A link can.
        venv.create(ENVIRONMENT, clear=True, symlinks=os.name != "nt", with_pip=True)
    except (subprocess.CalledProcessError, SystemExit):  # Debian's venv exits without ensurepip.
        return False
    return True


def install(target: str) -> None:
    """Installs a pip target such as ".[test]" into the environment, unless that has been done.

    A stamp file records each install. Its name is a hash of pyproject.toml, the project's folder
    and the target, so a change to any of them causes a new install.
    """
    wanted = (PROJECT / "pyproject.toml").read_bytes() + f"{PROJECT} {target}".encode()
    stamp = ENVIRONMENT / f"installed-{hashlib.sha256(wanted).hexdigest()[:12]}"
    if stamp.exists() and Path(PYTHON).exists():
        return
    print(f"Installing into {ENVIRONMENT} ...", flush=True)
    if not (has_pip() or create() or (install_from_system("python3-venv") and create())):
        sys.exit(
            f"Python could not put pip into {ENVIRONMENT}. On Debian or Ubuntu, run "
            "`sudo apt-get install python3-venv`; elsewhere, install a Python that has ensurepip. "
            "Then run this command again."
        )
    if not succeeds(PYTHON, "-m", "pip", "install", "--quiet", "--editable", target):
        sys.exit("The install failed; pip's message is above.")
    stamp.touch()


def install_from_system(*packages: str) -> bool:
    """Installs packages with apt if that needs no password, and returns whether it worked."""
    if not shutil.which("apt-get"):
        return False
    elevate = [] if os.geteuid() == 0 else ["sudo", "--non-interactive"]
    if elevate and not shutil.which("sudo"):
        return False
    print(f"Installing {', '.join(packages)} ...", flush=True)
    apt = [*elevate, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "-y"]
    succeeds(*apt, "update")
    return succeeds(*apt, "install", "--no-install-recommends", *packages)


def install_npm() -> None:
    """If this fails, `quatroots site` itself says what is needed."""
    if not (shutil.which("npm") and shutil.which("node")):
        install_from_system("npm")


def install_test_programs() -> None:
    """Installs npm, the browsers and pdflatex where they are missing."""
    install_npm()
    if not (os.environ.get("CHROMIUM") or shutil.which(LEAN_BROWSER)):
        # Without Chromium's own windows and bars, the browser tests take a sixth less time.
        install_from_system(LEAN_BROWSER, "fonts-dejavu-core")
    if not (os.environ.get("CHROMIUM") or any(map(shutil.which, BROWSERS))):
        has_browser = install_from_system("chromium", "fonts-dejavu-core") and shutil.which(
            "chromium"
        )
        if not (has_browser or succeeds(PYTHON, "-m", "playwright", "install", "chromium")):
            sys.exit("No browser could be installed. Set CHROMIUM to the path of one.")
    if not shutil.which("pdflatex") and not install_from_system("texlive-latex-base"):
        print("pdflatex is missing, so the test that compiles the LaTeX export cannot run.")
    for program, packages in OTHER_BROWSERS.items():
        if not (shutil.which(program) and shutil.which("Xvfb")) and not install_from_system(
            *packages, *VIRTUAL_SCREEN
        ):
            print(f"{program} or Xvfb is missing, so the test in that browser cannot run.")


def run_python(*arguments: str, folder: Path | None) -> int:
    try:
        return subprocess.call([PYTHON, *arguments], cwd=folder)
    except KeyboardInterrupt:
        return 130


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Python 3.11 or later is needed.")
    command, others = arguments[:1], arguments[1:]
    if command == ["test"]:
        install(".[test]")
        install_test_programs()
        return run_python("-m", *PYTEST, *others, folder=PROJECT)
    if command == ["quick"]:
        install(".[test]")
        return run_python("-m", *PYTEST, "--ignore=tests/browser", *others, folder=PROJECT)
    install(".")
    if command == ["site"]:
        install_npm()
    # It runs in the user's folder, to which a typed path is relative. With -P, no Python file there
    # can take the place of a module.
    return run_python("-P", "-m", "explorer", *arguments, folder=None)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
