(* Small facts about the meaning itself, proved from Meaning.v alone. They guard against a theorem
   that says nothing: some schemata have models, and some have none. *)
From Coq Require Import Setoid Morphisms QArith Qround ZArith List Bool Lia Lqa.
From Stab Require Import Syntax Meaning.
Import ListNotations.
Open Scope Z_scope.

Definition p : name := 1%positive.
Definition n : name := 2%positive.
Definition i : name := 3%positive.
Definition x : name := 4%positive.
Definition F : name := 5%positive.

Definition at_ (f : name) (index : expr) : expr := Apply f [index] [].
Definition just (e : expr) : schema := Build_schema [] [] e.

(* Every parameter has one value, and a symbol is 1 just where `set` says so. *)
Definition by_bits (value : Z) (set : name -> list Z -> bool) : interpretation :=
  {| parameter_value _ := value; symbol_value f indices _ := bit (set f indices) |}.

Lemma bits_model s value set : 0 <= value -> declarations s = [] ->
  satisfies s (by_bits value set) (outermost s (by_bits value set)) (definitions s) ->
  is_model s (by_bits value set).
Proof.
  intros N D. repeat split; auto. intros. unfold profile_of. rewrite D. simpl.
  destruct set; [now right | now left].
Qed.

Lemma every_true test low high k :
  forallb test (interval low high) = true -> low <= k <= high -> test k = true.
Proof.
  rewrite forallb_forall. intros H K. apply H, in_map_iff. exists (Z.to_nat (k - low)).
  rewrite in_seq. lia.
Qed.

(* p_0 /\ ~p_n  has a model at n = 1, and none at n = 0. *)
Definition ends := just (And [at_ p (Number 0); Not (at_ p (Name n))]).

Example ends_has_a_model : is_model ends (by_bits 1 (fun _ at_ => hd 0 at_ =? 0)).
Proof. now apply bits_model. Qed.

Example ends_needs_two_places I : is_model ends I -> parameter_value I n <> 0.
Proof.
  intros (_ & _ & H) N. cbn -[Qle_bool Qfloor] in H. rewrite N in H. now destruct Qle_bool.
Qed.

(* p_0 /\ /\i=1..n (p_i-1 -> p_i) /\ ~p_n  has no model. *)
Definition chain := just (And [
  at_ p (Number 0);
  Every i (Number 1) (Name n)
    (Implies [Continued p (Name i) [Times (-1) (Number 1)]] (at_ p (Name i)));
  Not (at_ p (Name n))]).

Example chain_has_no_model : is_right chain Unsatisfiable.
Proof.
  intros I (N & _ & H). cbn -[Qle_bool Qfloor interval Qplus Qmult] in H.
  unfold as_index in H. cbn [as_number of_number] in H. rewrite !Qfloor_Z in H.
  apply andb_prop in H as [first [steps last]%andb_prop].
  enough (all :
      forall k, 0 <= k -> k <= parameter_value I n -> Qle_bool 1 (symbol_value I p [k] []) = true).
  { now rewrite all in last by (auto; lia). }
  apply (natlike_ind (fun k => k <= _ -> _ = true)); auto. intros k K IH L.
  apply (every_true _ _ _ (Z.succ k)) in steps; [|lia].
  cbv beta in steps. rewrite Qfloor_Z in steps.
  replace (Qfloor _) with k in steps by (simpl; rewrite Z.div_1_r; lia).
  rewrite IH in steps by lia. now destruct (Qle_bool 1 (symbol_value I p [Z.succ k] [])).
Qed.

(* let F := p_i in /\i=0..0 F  is about the parameter i: a macro captures nothing. *)
Definition no_capture :=
  Build_schema [] [Macro F [] (at_ p (Name i))] (Every i (Number 0) (Number 0) (Name F)).

Example macros_capture_nothing : is_model no_capture (by_bits 7 (fun _ at_ => hd 0 at_ =? 7)).
Proof. now apply bits_model. Qed.

(* let F_0 := true in let F_i+1 := ~F_i in F_n  has a model at n = 2, and none at n = 1. *)
Definition even := Build_schema []
  [Base F [] (Constant true); Step F i [] (Not (at_ F (Name i)))] (at_ F (Name n)).

Example two_is_even : is_model even (by_bits 2 (fun _ at_ => Z.even (hd 0 at_))).
Proof.
  apply bits_model; repeat split; try easy. intros k js _ _. cbn -[Qle_bool Qfloor].
  unfold as_index.
  cbn [as_number]. rewrite Qfloor_Z, Z.even_add; now destruct (Z.even k).
Qed.

Example one_is_not_even I : is_model even I -> parameter_value I n <> 1.
Proof.
  intros (_ & _ & base & step & H) N. specialize (base [] eq_refl).
  specialize (step 0 [] (Z.le_refl 0) eq_refl). cbn -[Qle_bool] in *. rewrite N in H.
  change (1 / 1) with 1 in H. now rewrite step, base in H.
Qed.

(* var x : SORT in 2*x = 1  has a model for Real, and none for Int. *)
Definition half (s : sort) :=
  Build_schema [(x, Build_profile [] s)] [] (Compare Equal (Times 2 (Name x)) (Number 1)).

Example a_real_half : is_model (half Real)
  {| parameter_value _ := 0; symbol_value f _ _ := if Pos.eqb x f then 1 # 2 else 0%Q |}.
Proof.
  repeat split; try easy. intros f ? ?. unfold profile_of. cbn -[Pos.eqb].
  destruct (Pos.eqb x f); [easy | now left].
Qed.

Example no_whole_half : is_right (half Int) Unsatisfiable.
Proof.
  intros I (_ & sorted & H). destruct (sorted x [] []) as (z & E). cbn -[Qeq_bool Qmult] in H.
  apply Qeq_bool_iff in H. rewrite E, <- inject_Z_mult in H. apply -> inject_Z_injective in H. lia.
Qed.

(* -7 / 3 = -3 /\ -7 % 3 = 2 /\ (false ? 1 : 2) = 2 *)
Example rounding_is_down : is_model (just (And [
  Compare Equal (Quotient (Number (-7)) (Number 3)) (Number (-3));
  Compare Equal (Remainder (Number (-7)) (Number 3)) (Number 2);
  Compare Equal (Choice (Constant false) (Number 1) (Number 2)) (Number 2)])) (by_bits 0 (fun _ _ =>
    false)).
Proof. now apply bits_model. Qed.
