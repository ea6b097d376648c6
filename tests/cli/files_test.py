"""A file appears whole or not at all, and nothing else is touched."""

import os
import re
import stat
import unittest

from harness import CHAIN, PATIENCE, SCHEMAS, Case, contents, files_limited_to


class Files(Case):
    def setUp(self):
        super().setUp()
        self.schema = self.write("x.stab", CHAIN)
        self.call("stab", "prove", "x.stab", "-o", "c.json", status=20)
        self.certificate = (self.folder / "c.json").read_text()

    def test_an_input_is_never_overwritten(self):
        os.symlink("x.stab", self.folder / "soft.dot")
        os.link(self.schema, self.folder / "hard")
        before = contents(self.folder)
        for line in [
            "prove x.stab -o ./x.stab",
            "prove x.stab -o hard",
            "prove x.stab --tableau soft.dot",
            "reduce x.stab -o x.stab",
            "expand x.stab --n 1 -o soft.dot",
            "show c.json -o c.json",
            "export c.json --n 1 --to lrat --cnf c.json",
        ]:
            with self.subTest(line=line):
                self.refused("is the input", "stab", *line.split())
        with self.schema.open() as schema:
            self.refused("is the input", "stab", "prove", "-", "-o", "x.stab", stdin=schema)
        self.assertEqual(contents(self.folder), before)

    def test_definitions_go_where_they_are_asked_to(self):
        self.call("stab", "prove", SCHEMAS / "regstab-table/ripple-zero.stab", "-o", "a", status=20)
        export = ["stab", "export", "a", "--n", 3, "--to", "lrat", "-o", "proof", "--cnf", "-"]
        own = self.call("stab", "expand", SCHEMAS / "regstab-table/ripple-zero.stab", "--n", 3)
        rat, cnf, default, expanded = (
            [line for line in done.stdout.splitlines() if not line.startswith("c")]
            for done in [
                self.call(*export, "--definitions", "rat"),
                self.call(*export, "--definitions", "cnf"),
                self.call(*export),
                own,
            ]
        )
        self.assertEqual((rat, cnf), (expanded, default))
        self.assertGreater(len(cnf), len(rat))

    def test_two_outputs_in_one_place(self):
        export = ["stab", "export", "c.json", "--n", 1, "--to", "lrat"]
        self.refused("two outputs", *export, "-o", "same", "--cnf", "./same")
        self.refused("two outputs", *export, "--cnf", "-")
        self.call(*export, "-o", "/dev/null", "--cnf", "/dev/null")

    def test_a_full_disk_keeps_the_old_file(self):
        self.write("old", "old")
        before = contents(self.folder)
        for line in ["prove x.stab", "show c.json", "expand x.stab --n 10000", "reduce x.stab"]:
            for target in ["old", "new"]:
                with self.subTest(line=line, target=target):
                    command = ["stab", *line.split(), "-o", target]
                    self.refused(f"cannot write {target}", *command, preexec_fn=files_limited_to(9))
        self.assertEqual(contents(self.folder), before)

    def test_a_full_standard_output(self):
        for line in ["prove x.stab", "show c.json", "reduce x.stab", "archive . -o a", "--help"]:
            with self.subTest(line=line), open("/dev/full", "w") as full:
                self.refused("standard output", "stab", *line.split(), stdout=full)

    def test_places_that_cannot_be_written(self):
        os.symlink("loop", self.folder / "loop")
        for target in ["missing/c.json", ".", "x.stab/c.json", "loop", "/dev/full"]:
            with self.subTest(target=target):
                self.refused(f"cannot write {target}", "stab", "prove", "x.stab", "-o", target)

    def test_a_link_is_followed_and_permissions_stay(self):
        self.write("real/old", "old").chmod(0o640)
        for name in ["old", "new"]:
            os.symlink(f"real/{name}", self.folder / name)
            self.call("stab", "prove", "x.stab", "-o", name, status=20)
            self.assertTrue((self.folder / name).is_symlink())
            self.assertEqual((self.folder / "real" / name).read_text(), self.certificate)
        self.assertEqual(stat.S_IMODE((self.folder / "real/old").stat().st_mode), 0o640)

    def test_a_named_pipe_stays_one(self):
        pipe = self.folder / "pipe"
        os.mkfifo(pipe)
        process = self.start("stab", "prove", "x.stab", "-o", pipe)
        self.assertEqual(self.call("cat", pipe).stdout, self.certificate)
        self.assertEqual(process.wait(PATIENCE), 20)
        self.assertTrue(pipe.is_fifo())

    def test_an_open_descriptor_is_appended_to(self):
        log = self.write("log", "before\n")
        with log.open("a") as out:
            target = f"/dev/fd/{out.fileno()}"
            self.call("stab", "prove", "x.stab", "-o", target, status=20, pass_fds=[out.fileno()])
        self.assertEqual(log.read_text(), "before\n" + self.certificate)

    def test_no_file_takes_a_closed_descriptor(self):
        before = contents(self.folder)
        export = "stab export c.json --n 1 --to lrat -o proof --cnf"
        for line in [f"{export} - >&-", f"{export} /dev/stdout >&-", "stab prove - -o new <&-"]:
            with self.subTest(line=line):
                self.refused("cannot", "sh", "-c", line)
        self.assertEqual(contents(self.folder), before)
        # The result lines are for standard error here, and must not end up in the certificate.
        self.call("sh", "-c", "stab prove x.stab -o new --tableau - 2>&-", status=20)
        self.assertEqual((self.folder / "new").read_text(), self.certificate)

    def test_any_name_can_be_a_file(self):
        for name in ["++", "-x", "--", "show"]:
            self.write(name, CHAIN)
        done = self.call("stab", "prove", "x.stab", "++", "show", "--", "-x", "--", status=20)
        self.assertEqual(done.stdout.count("s UNSATISFIABLE"), 5)
        self.call("stab", "reduce", "++")

    @unittest.skipIf("STABCERT_SANITIZE" in os.environ, "sanitizers load libraries of their own")
    def test_a_propositional_proof_loads_no_library_but_libc(self):
        for command, status in [("stab prove x.stab -o x.json", 20), ("stab-check x.json", 0)]:
            self.call(*f"strace -f -e trace=openat -o trace {command}".split(), status=status)
            loaded = re.findall(r"/(lib[^/]*)\.so", (self.folder / "trace").read_text())
            self.assertEqual(set(loaded), {"libc"})

    def synced(self, *command, status=0):
        """The folders and the files whose contents the command sends to the disk, in order."""
        trace = ["strace", "-f", "-y", "-e", "trace=fsync", "-o", "trace"]
        unwatched = os.environ | {"ASAN_OPTIONS": "detect_leaks=0"}  # that check needs ptrace too
        self.call(*trace, *command, status=status, env=unwatched)
        paths = re.findall(r"fsync\(\d+<(.*?)>", (self.folder / "trace").read_text())
        return [os.path.relpath(p, self.folder) if os.path.isdir(p) else "file" for p in paths]

    def test_a_file_and_then_its_folder_reach_the_disk(self):
        prove = ["stab", "prove", "x.stab", "-o", "d"]
        self.assertEqual(self.synced(*prove, status=20), ["file", "."])
        self.write("in/sub/a.stab", CHAIN)
        self.assertEqual(
            self.synced("stab", "archive", "in", "-o", "new/out"),
            [".", "new", "new/out", "file", "new/out/sub", "file", "new/out"],
        )


if __name__ == "__main__":
    unittest.main()
