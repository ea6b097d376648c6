"""./run installs what is missing, or names it. Scripts stand in for the package tools."""

import shutil
import unittest

from harness import ROOT, Case


class Setup(Case):
    def setUp(self):
        super().setUp()
        self.tools = self.folder / "bin"
        self.tools.mkdir()
        for name in ["bash", "dirname", "env", "getconf", "realpath"]:
            (self.tools / name).symlink_to(shutil.which(name))

    def fake_apt(self, missing, status=0):
        for name, body in {
            "dpkg-query": f'case "$4" in {missing}) exit 1 ;; esac; printf installed',
            "apt-get": f'echo "apt-get $*"; exit {status}',
            "sudo": '"$@"',
        }.items():
            self.write(f"bin/{name}", f"#!/bin/sh\n{body}\n").chmod(0o755)

    def setup(self, status=0):
        return self.call(ROOT / "run", "setup", env={"PATH": str(self.tools)}, status=status).stderr

    def test_only_what_is_missing_is_installed(self):
        self.fake_apt("libz3-dev | mona")
        self.assertRegex(self.setup(), r"update\napt-get .* install \S+ libz3-dev mona\n\Z")

    def test_nothing_is_missing(self):
        self.fake_apt("none")
        self.assertEqual(self.setup(), "")

    def test_a_failed_installation_stops_it(self):
        self.fake_apt("mona", status=100)
        self.setup(status=100)

    def test_without_apt_the_packages_are_named(self):
        self.assertRegex(self.setup(), "no apt.*nlohmann-json3-dev")


if __name__ == "__main__":
    unittest.main()
