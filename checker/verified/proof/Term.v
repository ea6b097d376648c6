(* Terms: sums of multiples of applications, plus a linear expression. The operations keep sums
   sorted, so that equal sums are written alike; only that they keep values is proved. *)
From Stab Require Import Base Sorts Linear Literal.

Inductive term :=
| Offset (e : lin)
| Summand (c : Z) (f : atom) (arguments : list term) (rest : term).

Lemma term_induction (good : term -> Prop) :
  (forall e, good (Offset e)) ->
  (forall c f arguments rest, Forall good arguments -> good rest ->
    good (Summand c f arguments rest)) ->
  forall t, good t.
Proof.
  intros O S. fix IH 1. intros [e|c f arguments rest]; [apply O | apply S; [|apply IH]].
  induction arguments; constructor; [apply IH | assumption].
Qed.

Fixpoint term_eq_dec (s t : term) : {s = t} + {s <> t}.
Proof.
  decide equality;
    [apply lin_eq_dec | apply list_eq_dec, term_eq_dec | apply atom_eq_dec | apply Z.eq_dec].
Defined.

Notation "a 'or_else' b" := (match a with Eq => b | other => other end)
  (at level 100, right associativity).

Definition compare_lists {A} (compare : A -> A -> comparison) :=
  fix go (a b : list A) : comparison :=
    match a, b with
    | [], [] => Eq
    | [], _ => Lt
    | _, [] => Gt
    | x :: a, y :: b => compare x y or_else go a b
    end.

Definition compare_lins (a b : lin) : comparison :=
  constant a ?= constant b or_else
  compare_lists Z.compare (on_parameters a) (on_parameters b) or_else
  compare_lists Z.compare (on_locals a) (on_locals b).

Definition compare_atoms (a b : atom) : comparison :=
  (head a ?= head b)%positive or_else compare_lists compare_lins (indices a) (indices b).

Fixpoint compare_terms (s t : term) : comparison :=
  match s, t with
  | Offset a, Offset b => compare_lins a b
  | Offset _, _ => Lt
  | _, Offset _ => Gt
  | Summand c f xs s, Summand d g ys t =>
    compare_atoms f g or_else compare_lists compare_terms xs ys or_else
    c ?= d or_else compare_terms s t
  end.

Definition whole (c : Z) : term := Offset (lit_int c).
Definition application (f : atom) (arguments : list term) : term := Summand 1 f arguments (whole 0).

Definition summand (c : Z) (f : atom) (arguments : list term) (rest : term) : term :=
  if c =? 0 then rest else Summand c f arguments rest.

(* c·f(xs) + t *)
Fixpoint insert (c : Z) (f : atom) (xs : list term) (t : term) : term :=
  match t with
  | Offset _ => summand c f xs t
  | Summand d g ys rest =>
    match compare_atoms f g or_else compare_lists compare_terms xs ys with
    | Gt => Summand d g ys (insert c f xs rest)
    | Eq => if decided (atom_eq_dec f g) && decided (list_eq_dec term_eq_dec xs ys)
            then summand (c + d) f xs rest else summand c f xs t
    | Lt => summand c f xs t
    end
  end.

Fixpoint add_offset (c : Z) (e : lin) (t : term) : term :=
  match t with
  | Offset other => Offset (add c e other)
  | Summand d g ys rest => Summand d g ys (add_offset c e rest)
  end.

(* c·s + t *)
Fixpoint plus (c : Z) (s t : term) : term :=
  match s with
  | Offset e => if lin_eq_dec e (lit_int 0) then t else add_offset c e t
  | Summand d f xs rest => insert (c * d) f xs (plus c rest t)
  end.

Definition times (c : Z) (t : term) : term := if c =? 1 then t else plus c t (whole 0).
Definition difference (s t : term) : term := plus (-1) t s.

(* Applications that were different can become one, so the sum is built anew. *)
Fixpoint map_term (f : lin -> lin) (t : term) : term :=
  match t with
  | Offset e => Offset (f e)
  | Summand c g xs rest => insert c (map_atom f g) (map (map_term f) xs) (map_term f rest)
  end.

Section Value.
  Variables (P : list Z) (V : valuation).
  Local Open Scope Q_scope.

  Fixpoint value (r : list Z) (t : term) : Q :=
    match t with
    | Offset e => inject_Z (eval P r e)
    | Summand c f xs rest =>
      inject_Z c * V (head f) (place P r f) (map (fun x => Qred (value r x)) xs) + value r rest
    end.

  Lemma value_whole r c : value r (whole c) = inject_Z c.
  Proof. simpl. now rewrite eval_int. Qed.

  Lemma value_application r f xs :
    value r (application f xs) == V (head f) (place P r f) (map (fun x => Qred (value r x)) xs).
  Proof. unfold application. cbn [value]. rewrite value_whole. push_Z. ring. Qed.

  Lemma value_summand r c f xs t : value r (summand c f xs t) == value r (Summand c f xs t).
  Proof. unfold summand. destruct (Z.eqb_spec c 0) as [->|]; cbn [value]; push_Z; ring. Qed.

  Lemma value_insert r c f xs t : value r (insert c f xs t) == value r (Summand c f xs t).
  Proof.
    induction t as [|d g ys rest IH]; cbn [insert]; [apply value_summand|].
    destruct (compare_atoms f g or_else _); [ | apply value_summand | ].
    - destruct (_ && _) eqn:E; rewrite value_summand; [|easy]. passed. subst.
      cbn [value]. push_Z. ring.
    - cbn [value] in *. rewrite IH. ring.
  Qed.

  Lemma value_plus r c s t : value r (plus c s t) == inject_Z c * value r s + value r t.
  Proof.
    induction s as [e|d f xs rest IH]; cbn [plus].
    - destruct lin_eq_dec as [->|]; [cbn [value]; rewrite eval_int; push_Z; ring|].
      induction t; cbn [add_offset value] in *; rewrite ?eval_add, ?IHt; push_Z; ring.
    - rewrite value_insert. cbn [value]. rewrite IH. push_Z. ring.
  Qed.

  Lemma value_times r c t : value r (times c t) == inject_Z c * value r t.
  Proof.
    unfold times.
    destruct (Z.eqb_spec c 1) as [->|]; rewrite ?value_plus, ?value_whole; push_Z; ring.
  Qed.

  Lemma value_difference r s t : value r (difference s t) == value r s - value r t.
  Proof. unfold difference. rewrite value_plus. push_Z. ring. Qed.

  Lemma value_map r r' f t :
    (forall e, eval P r (f e) = eval P r' e) -> value r (map_term f t) == value r' t.
  Proof.
    intros same. induction t as [|c g xs rest IHxs IH] using term_induction; cbn [map_term].
    { simpl. now rewrite same. }
    rewrite value_insert. cbn [value]. rewrite IH, (place_map P r r'), map_map by auto.
    erewrite map_ext_Forall; [reflexivity|]. eapply Forall_impl, IHxs. intros x.
    apply Qred_complete.
  Qed.

  Lemma value_instantiate r a t :
    value r (map_term (instantiate (indices a)) t) == value (place P r a) t.
  Proof. apply value_map, eval_instantiate. Qed.
End Value.

(* What the sorts of the symbols say of the value of a term. *)
Section Bounds.
  Variable sort_of : symbol -> sort.

  Fixpoint integral (t : term) : bool :=
    match t with
    | Offset _ => true
    | Summand _ f _ rest => negb (is_Real (sort_of (head f))) && integral rest
    end.

  (* The greatest value, where Nat and the parameters are at least 0, and Bool is 0 or 1. *)
  Fixpoint maximum (t : term) : option Z :=
    match t with
    | Offset (Lin c on_parameters []) => require forallb (Z.geb 0) on_parameters in Some c
    | Offset _ => None
    | Summand c f _ rest =>
      let? greatest := maximum rest in
      match sort_of (head f) with
      | Bool => Some (Z.max c 0 + greatest)
      | Nat => require c <=? 0 in Some greatest
      | _ => None
      end
    end.

  Definition at_most (bound : Z) (t : term) : bool :=
    match maximum t with Some greatest => greatest <=? bound | None => false end.

  Definition fits (s : sort) (t : term) : bool :=
    match s with
    | Real => true
    | Nat => integral t && at_most 0 (times (-1) t)
    | Bool => integral t && at_most 0 (times (-1) t) && at_most 1 t
    | _ => integral t
    end.

  Variables (P : list Z) (V : valuation) (r : list Z).
  Hypothesis naturals : Forall (Z.le 0) P.
  Hypothesis sorted : forall s at_ arguments, has_sort (sort_of s) (V s at_ arguments).

  Lemma integral_sound t : integral t = true -> exists z, (value P V r t == inject_Z z)%Q.
  Proof.
    induction t as [|c f xs rest IH]; cbn [integral value]; intros H; [now eexists|]. passed.
    apply negb_true_iff in H. destruct (IH H0) as (z & E).
    edestruct whole_of_sort as (y & F); [apply sorted | exact H |].
    exists (c * y + z). now rewrite E, F, inject_Z_plus, inject_Z_mult.
  Qed.

  Lemma maximum_sound t : forall m, maximum t = Some m -> (value P V r t <= inject_Z m)%Q.
  Proof.
    induction t as [e|c f xs rest IH]; cbn [maximum value]; intros m H.
    - passed. subst. rewrite <- Zle_Qle. unfold eval. simpl.
      enough (dot on_parameters P <= 0) by lia. clear sorted. revert P naturals.
      induction on_parameters; intros ? []; cbn [dot forallb] in *; passed; try lia.
      specialize (IHon_parameters H2 _ H0). nia.
    - pose proof (sorted (head f) (place P r f) (map (fun x => Qred (value P V r x)) xs)) as S.
      passed; subst; specialize (IH _ eq_refl); simpl in S.
      + pose proof (Z.le_max_l c 0) as A. pose proof (Z.le_max_r c 0) as B.
        rewrite Zle_Qle in A, B. push_Z. destruct S as [E|E]; rewrite E; lra.
      + destruct S as (y & E & Y). rewrite E. assert (N : c * y <= 0) by nia.
        rewrite Zle_Qle in N. push_Z. lra.
  Qed.

  Lemma at_most_sound bound t : at_most bound t = true -> (value P V r t <= inject_Z bound)%Q.
  Proof.
    unfold at_most. intros H. passed. eapply Qle_trans; [eapply maximum_sound; eauto|].
    rewrite <- Zle_Qle. lia.
  Qed.

  Lemma fits_sound s t : fits s t = true -> has_sort s (value P V r t).
  Proof.
    assert (natural : forall z, at_most 0 (times (-1) t) = true ->
                      (value P V r t == inject_Z z)%Q -> 0 <= z).
    { intros z H%at_most_sound E. rewrite value_times in H. rewrite Zle_Qle. push_Z. lra. }
    destruct s; cbn [fits has_sort]; intros H; passed; auto using integral_sound;
      destruct (integral_sound _ H) as (z & E); eauto.
    apply at_most_sound in H0. rewrite E, <- Zle_Qle in H0. specialize (natural z H1 E).
    assert (z = 0 \/ z = 1) as [-> | ->] by lia; auto.
  Qed.
End Bounds.
