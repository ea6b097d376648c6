(* The theorem, and the extraction of the function that it is about. *)
From Coq Require Import Extraction ExtrOcamlBasic.
From Stab Require Import Syntax Meaning.
From Stab Require Check.

Theorem check_is_sound : forall (s : schema) (c : claim) (h : Check.hints),
  Check.check s c h = Check.Verified -> is_right s c.
Proof. exact Check.check_sound. Qed.

(* The build fails unless this says "Closed under the global context". *)
Redirect "assumptions" Print Assumptions check_is_sound.

(* ExtrOcamlBasic maps Booleans, options, pairs and lists to OCaml's. Numbers stay Coq's own.
   `is_true_in` and what goes with it are for the test of the meaning. *)
Set Warnings "-extraction-opaque-accessed".
Extraction Blacklist List String Bool Nat Int.
Separate Extraction Check.check Or Implies Iff Some_of is_true_in outermost after count_all.
