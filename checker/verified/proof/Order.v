(* The order in which measures fall, and definitions by recursion along it. *)
From Stab Require Import Base.

(* Equal up to some position, and less there, where `from` is at least 0. *)
Fixpoint below (to from : list Z) : bool :=
  match to, from with
  | y :: to, x :: from =>
    if y =? x then below to from else (y <? x) && (0 <=? x) && (length to =? length from)%nat
  | _, _ => false
  end.

Lemma below_length to : forall from, below to from = true -> length to = length from.
Proof.
  induction to; intros [] H; simpl in *; passed; f_equal; auto. now apply Nat.eqb_eq.
Qed.

Lemma below_first y x to from :
  y < x -> 0 <= x -> length to = length from -> below (y :: to) (x :: from) = true.
Proof.
  intros. simpl. destruct (Z.eqb_spec y x); [lia|].
  now rewrite !andb_true_iff, Z.ltb_lt, Z.leb_le, Nat.eqb_eq.
Qed.

Lemma below_later x to from : below to from = true -> below (x :: to) (x :: from) = true.
Proof. simpl. now rewrite Z.eqb_refl. Qed.

Lemma below_well_founded : well_founded (fun to from => below to from = true).
Proof.
  intros l. remember (length l) as n eqn:L. revert l L.
  induction n as [|n shorter]; intros [|x l] L; try discriminate.
  { constructor. now intros []. }
  injection L as L. remember (Z.to_nat (x + 1)) as m eqn:M. revert x l L M.
  induction m as [m smaller] using lt_wf_ind. intros x l L M.
  induction (shorter l L) as [l _ later]. constructor. intros [|y k] H; [discriminate|].
  pose proof (below_length _ _ H) as [= K]. simpl in H. destruct (Z.eqb_spec y x) as [->|].
  - apply later; congruence.
  - eapply smaller; [ | congruence | reflexivity]. lia.
Qed.

Section Recursion.
  Context {A B : Type} (measure : A -> list Z) (default : B).

  Lemma measure_induction (good : A -> Prop) :
    (forall a, (forall b, below (measure b) (measure a) = true -> good b) -> good a) ->
    forall a, good a.
  Proof.
    intros H a. remember (measure a) as m eqn:M. revert a M.
    induction (below_well_founded m). intros a ->. eauto.
  Qed.

  (* Equations whose right sides look only at smaller measures have a solution. *)
  Lemma solution (F : (A -> B) -> A -> B) :
    (forall f g a, (forall b, below (measure b) (measure a) = true -> f b = g b) ->
      F f a = F g a) ->
    exists f, forall a, f a = F f a.
  Proof.
    intros local. set (R b a := below (measure b) (measure a) = true).
    assert (W : well_founded R) by (intros a; induction a using measure_induction; now constructor).
    exists (Fix W (fun _ => B) (fun a rec => F (fun b =>
      match bool_dec (below (measure b) (measure a)) true with
      | left H => rec b H
      | right _ => default
      end) a)).
    intros a. rewrite Fix_eq; intros; apply local; intros; destruct bool_dec; auto; contradiction.
  Qed.
End Recursion.
