(* Resolution on clauses that are sets of keys. A key stands for a literal or a Δ-variable. *)
From Stab Require Import Base Linear Literal Code.

Definition signed_key (negative : bool) (atom : positive) : positive :=
  if negative then atom~1~0%positive else atom~0~0%positive.
Definition literal_key (l : literal) : positive := signed_key (negative l) (atom_key (atom_of l)).
Definition variable_key (j : positive) : positive := j~1.

Definition add_keys {A} (key : A -> positive) (l : list A) (set : Bits.t) : Bits.t :=
  fold_left (fun set a => Bits.add (key a) set) l set.

Definition keys (clause : list literal) : Bits.t := add_keys literal_key clause Bits.empty.

(* C ∨ ¬p,  D ∨ p  ⊢  C ∨ D,  where the pivot p is a sign and the key of an atom *)
Definition resolve (first second : Bits.t) (negative : bool) (atom : positive) : option Bits.t :=
  let pivot := signed_key negative atom in
  let opposite := signed_key (negb negative) atom in
  require Bits.mem opposite first && Bits.mem pivot second in
  Some (Bits.union (Bits.remove opposite first) (Bits.remove pivot second)).

Lemma in_add_keys {A} (key : A -> _) l k : forall set,
  Bits.In k (add_keys key l set) <-> Bits.In k set \/ exists a, In a l /\ k = key a.
Proof.
  induction l; simpl; intros; [firstorder|]. rewrite IHl, Bits.add_spec.
  split; [intros [[|]|(b & ? & ?)] | intros [|(b & [->|] & ?)]]; eauto.
Qed.

Lemma in_keys c k : Bits.In k (keys c) <-> exists l, In l c /\ k = literal_key l.
Proof. unfold keys. rewrite in_add_keys. split; auto. intros [H|]; [discriminate H | auto]. Qed.

Lemma literal_key_injective a b : literal_key a = literal_key b -> a = b.
Proof. destruct a as [[] a], b as [[] b]; now intros [= ->%atom_key_injective]. Qed.

Lemma keys_subset c d : Bits.subset (keys c) (keys d) = true -> incl c d.
Proof.
  intros S%Bits.subset_spec l I.
  destruct (proj1 (in_keys d (literal_key l))) as (m & ? & ->%literal_key_injective); auto.
  apply S, in_keys. eauto.
Qed.

Section Truth.
  Variables (P : list Z) (V : valuation) (r : list Z) (X : positive -> Prop).

  Definition true_key (k : positive) : Prop :=
    match k with
    | xI j => X j
    | _ => exists l, k = literal_key l /\ holds P V r l = true
    end.

  Definition true_set (set : Bits.t) : Prop := exists k, Bits.In k set /\ true_key k.

  Lemma true_signed_key b a :
    true_key (signed_key b a) <-> exists l, signed_key b a = literal_key l /\ holds P V r l = true.
  Proof. now destruct b. Qed.

  Lemma true_keys c : true_set (keys c) <-> satisfied P V r c.
  Proof.
    unfold satisfied. rewrite existsb_exists. split.
    - intros (k & (l & I & ->)%in_keys & (m & E & H)%true_signed_key).
      apply literal_key_injective in E as ->. eauto.
    - intros (l & I & H). exists (literal_key l). rewrite in_keys. split; eauto.
      apply true_signed_key. now exists l.
  Qed.

  Lemma true_variables js set :
    true_set (add_keys variable_key js set) <-> true_set set \/ Exists X js.
  Proof.
    unfold true_set. rewrite Exists_exists. setoid_rewrite in_add_keys. split.
    - intros (k & [I|(j & I & ->)] & T); eauto.
    - intros [(k & I & T)|(j & I & T)]; [exists k | exists (variable_key j)]; eauto.
  Qed.

  Lemma true_union a b : true_set (Bits.union a b) <-> true_set a \/ true_set b.
  Proof. unfold true_set. setoid_rewrite Bits.union_spec. firstorder. Qed.

  Lemma true_diff a b : true_set a -> true_set b \/ true_set (Bits.diff a b).
  Proof.
    intros (k & I & T). destruct (Bits.mem k b) eqn:M; [left | right]; exists k; split; auto.
    apply Bits.diff_spec. unfold Bits.In at 2. now rewrite M.
  Qed.

  Lemma resolve_sound a b sign atom c :
    resolve a b sign atom = Some c -> true_set a -> true_set b -> true_set c.
  Proof.
    unfold resolve. intros H (j & J & TJ) (k & K & TK). passed. subst c. apply true_union.
    destruct (Pos.eq_dec j (signed_key (negb sign) atom)) as [->|].
    2: { left. exists j. now rewrite Bits.remove_spec. }
    destruct (Pos.eq_dec k (signed_key sign atom)) as [->|].
    2: { right. exists k. now rewrite Bits.remove_spec. }
    apply true_signed_key in TJ as ([s x] & E & HX), TK as ([t y] & F & HY).
    unfold holds in *.
    destruct sign, s, t; try discriminate; injection E as ->;
      injection F as ->%atom_key_injective; simpl in *; destruct is_set; discriminate.
  Qed.
End Truth.
