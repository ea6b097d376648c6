"""Both versions of the format are frozen, and docs/certificate.schema.json describes them."""

import json
import subprocess
import unittest
from pathlib import Path

from jsonschema import Draft202012Validator

ROOT = Path(__file__).parent.parent.parent
FROZEN = sorted((ROOT / "tests" / "fixtures").glob("v*/*.json"))
SCHEMA = json.loads((ROOT / "docs" / "certificate.schema.json").read_text())
VALIDATOR = Draft202012Validator(SCHEMA)


def objects(value):
    if isinstance(value, dict):
        yield value
    if isinstance(value, (dict, list)):
        for member in value.values() if isinstance(value, dict) else value:
            yield from objects(member)


def status(certificate, *options):
    return subprocess.run(["stab-check", "-", *options], input=json.dumps(certificate).encode(),
                          capture_output=True).returncode


class Format(unittest.TestCase):
    def setUp(self):
        self.frozen = {str(path): json.loads(path.read_text()) for path in FROZEN}

    def test_frozen_certificates_verify(self):
        for name, certificate in self.frozen.items():
            with self.subTest(name):
                self.assertEqual(status(certificate), 0)

    def test_frozen_certificates_use_every_field(self):
        described = {key for each in objects(SCHEMA) for key in each.get("required", [])}
        used = {key for each in objects(list(self.frozen.values())) for key in each}
        self.assertEqual(described - used, set())

    def test_certificates_conform(self):
        Draft202012Validator.check_schema(SCHEMA)
        archived = [path for path in ROOT.glob("proofs/*/*.json") if path.stat().st_size < 5000]
        for path in FROZEN + archived:
            with self.subTest(path.name):
                VALIDATOR.validate(json.loads(path.read_text()))

    def test_the_reader_and_the_json_schema_refuse_the_same_fields(self):
        seen = set()
        for certificate in sorted(self.frozen.values(), key=lambda each: len(str(each))):
            for each in list(objects(certificate)):
                if frozenset(each) in seen:
                    continue
                seen.add(frozenset(each))
                whole = dict(each)
                lacking = [{k: v for k, v in whole.items() if k != key} for key in whole]
                for changed in [{**whole, "trusted": True}, *lacking]:
                    each.clear()
                    each.update(changed)
                    with self.subTest(fields=list(changed)):
                        self.assertEqual(status(certificate), 1)
                        if each is not certificate.get("parameters"):
                            self.assertFalse(VALIDATOR.is_valid(certificate))
                each.update(whole)


if __name__ == "__main__":
    unittest.main()
