"""Every problem under schemas/ gets the answer of its `expect:` line, and a valid certificate."""

import hashlib
import json
import unittest

from harness import ROOT, SCHEMAS, Case, expectation

REGULAR = ["regstab-table", "clausal", "ceres", "satisfiable"]
FOREIGN = ["ltlf", "smtlib"]
# Their refutations nest loops, so unfolding one for a large n is dear.
NESTED = ["arrays", "lemmas", "tables"]


class Corpus(Case):
    def conforms(self, folders, *options):
        schemas = [schema for name in folders for schema in sorted((SCHEMAS / name).glob("*.stab"))]
        self.assertGreaterEqual(len(schemas), 2 * len(folders))
        for schema in schemas:
            with self.subTest(schema=schema.name, options=options):
                verdict, *least = expectation(schema).split()
                status = {"unsat": 20, "sat": 10}[verdict]
                lemmas = schema.with_suffix(".lemmas")
                given = [*options, *(["--lemmas", lemmas] if lemmas.exists() else [])]
                done = self.call("stab", "prove", schema, "-o", "c.json", *given, status=status)
                lines = [line for line in done.stdout.splitlines() if not line.startswith("c ")]
                self.assertEqual(lines[0], f"s {verdict.upper()}ISFIABLE")
                if least:
                    self.assertEqual(lines[1], f"v {least[0]}")
                self.check(schema, verdict)

    def check(self, schema, verdict):
        check = ["stab-check", "c.json", "--schema", schema, "--expect", f"{verdict}isfiable"]
        claim = self.call(*check).stdout
        self.assertIn("s VERIFIED\n", claim)
        if verdict == "unsat":
            names = claim.partition(" for all ")[2].splitlines()[0].split(", ")
            others = [word for name in names if name != "n" for word in ("--set", f"{name}=1")]
            for values in ["0..6"] if schema.parent.name in NESTED else ["0..12", "200"]:
                self.call(*check, "--n", values, *others)

    def test_defaults(self):
        self.conforms(sorted({folder.name for folder in SCHEMAS.iterdir()} - set(FOREIGN)))

    def test_constructions(self):
        for construction in ["general", "global"]:
            self.conforms([*REGULAR, "bound-linear"], "--construction", construction)

    def test_strategies(self):
        for strategy in ["stab", "dpll"]:
            for construction in ["lemma", "general", "global"]:
                options = ["--strategy", strategy, "--construction", construction]
                self.conforms(["clausal", "ceres"], *options)

    def test_reduce_keeps_the_answer(self):
        for schema in sorted((SCHEMAS / "bound-linear").glob("*.stab")):
            with self.subTest(schema=schema.name):
                self.call("stab", "reduce", schema, "-o", "regular.stab")
                status = 20 if expectation(schema) == "unsat" else 10
                self.call("stab", "prove", "regular.stab", status=status)


class CommittedProofs(Case):
    def test_each_schema_has_a_certificate_that_verifies(self):
        proofs = ROOT / "proofs"
        entries = json.loads((proofs / "index.json").read_text())["entries"]
        problems = [path for path in SCHEMAS.rglob("*.*") if path.suffix != ".lemmas"]
        names = sorted(str(path.relative_to(SCHEMAS)) for path in problems)
        self.assertEqual([entry["schema"] for entry in entries], names)
        self.assertEqual(len(list(proofs.rglob("*.json"))), len(names) + 1)
        for entry in entries:
            with self.subTest(schema=entry["schema"]):
                schema, certificate = SCHEMAS / entry["schema"], proofs / entry["certificate"]
                for role, path in [("schema", schema), ("certificate", certificate)]:
                    digest = hashlib.sha256(path.read_bytes()).hexdigest()
                    self.assertEqual(entry[f"{role}_sha256"], digest)
                text = self.call("stab", "translate", schema).stdout
                done = self.call("stab-check", "--json", certificate, "--schema", "-", feed=text)
                expected = expectation(schema).split()[0] + "isfiable"
                self.assertEqual(json.loads(done.stdout)["result"], expected)
                self.assertEqual(entry["result"], expected)


if __name__ == "__main__":
    unittest.main()
