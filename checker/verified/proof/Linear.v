(* Linear expressions. P lists the values of the parameters and r those of the locals; a variable
   past the end of its list is 0. *)
From Stab Require Import Base.

Fixpoint dot (a r : list Z) : Z :=
  match a, r with x :: a, y :: r => x * y + dot a r | _, _ => 0 end.

(* No vector ends in 0, so that equal expressions are written alike. *)
Definition trimmed (x : Z) (a : list Z) : list Z :=
  match x, a with 0, [] => [] | _, _ => x :: a end.

(* c·a + b *)
Fixpoint add_vector (c : Z) (a b : list Z) : list Z :=
  match a, b with
  | [], _ => b
  | x :: a, [] => trimmed (c * x) (add_vector c a [])
  | x :: a, y :: b => trimmed (c * x + y) (add_vector c a b)
  end.

Lemma dot_trimmed x a r : dot (trimmed x a) r = dot (x :: a) r.
Proof. destruct x, a, r; reflexivity. Qed.

Lemma dot_add c a : forall b r, dot (add_vector c a b) r = c * dot a r + dot b r.
Proof.
  induction a; intros b r; [simpl; ring|].
  destruct b; simpl add_vector; rewrite dot_trimmed; destruct r; simpl; rewrite ?IHa; simpl; ring.
Qed.

Record lin := Lin { constant : Z; on_parameters : list Z; on_locals : list Z }.

Definition lin_eq_dec (a b : lin) : {a = b} + {a <> b}.
Proof. decide equality; try apply list_eq_dec; apply Z.eq_dec. Defined.

Definition eval (P r : list Z) (e : lin) : Z :=
  constant e + dot (on_parameters e) P + dot (on_locals e) r.

Definition lit_int (c : Z) : lin := Lin c [] [].
Definition is_constant (e : lin) : bool := match e with Lin _ [] [] => true | _ => false end.

(* c·a + b *)
Definition add (c : Z) (a b : lin) : lin :=
  Lin (c * constant a + constant b)
      (add_vector c (on_parameters a) (on_parameters b))
      (add_vector c (on_locals a) (on_locals b)).

Definition plus_int (c : Z) (e : lin) : lin :=
  Lin (c + constant e) (on_parameters e) (on_locals e).
Definition minus (a b : lin) : lin := add (-1) b a.

(* At least 0 exactly where e is not. *)
Definition complement (e : lin) : lin := minus (lit_int (-1)) e.

Definition unit_vector (j : nat) : list Z := repeat 0 j ++ [1].
Definition parameter (j : nat) : lin := Lin 0 (unit_vector j) [].
Definition local (j : nat) : lin := Lin 0 [] (unit_vector j).

(* The same expression, after a new local has been put in front of the others. *)
Definition shift (e : lin) : lin := Lin (constant e) (on_parameters e) (trimmed 0 (on_locals e)).

(* local 0, ..., local (n - 1) *)
Fixpoint locals (n : nat) : list lin :=
  match n with O => [] | S n => local 0 :: map shift (locals n) end.

Fixpoint combination (cs : list Z) (es : list lin) (sum : lin) : lin :=
  match cs, es with
  | 0 :: cs, _ :: es => combination cs es sum
  | c :: cs, e :: es => combination cs es (add c e sum)
  | _, _ => sum
  end.

(* Replaces local j by the j-th of the arguments. *)
Definition instantiate (arguments : list lin) (e : lin) : lin :=
  combination (on_locals e) arguments (Lin (constant e) (on_parameters e) []).

(* No local from number n on occurs. *)
Definition within (n : nat) (e : lin) : bool := (length (on_locals e) <=? n)%nat.

(* The two lists agree on the first n locals. *)
Definition near (n : nat) (r r' : list Z) : Prop := forall j, (j < n)%nat -> nth j r 0 = nth j r' 0.

Inductive variable := Param (j : nat) | Local (j : nat).

Definition of_variable (v : variable) : lin :=
  match v with Param j => parameter j | Local j => local j end.

Definition coefficient (v : variable) (e : lin) : Z :=
  match v with Param j => nth j (on_parameters e) 0 | Local j => nth j (on_locals e) 0 end.

Lemma dot_unit j : forall r, dot (unit_vector j) r = nth j r 0.
Proof.
  unfold unit_vector.
  induction j; intros [|y r]; cbn [repeat app dot nth]; rewrite ?IHj; lia.
Qed.

Lemma locals_length n : length (locals n) = n.
Proof. induction n; simpl; now rewrite ?map_length, ?IHn. Qed.

Lemma locals_within n : forall e, In e (locals n) -> within n e = true.
Proof.
  induction n; simpl; [easy|]. intros e [<-|(f & <- & F%IHn)%in_map_iff]; [easy|].
  unfold within, shift in *. simpl. now destruct (on_locals f).
Qed.

Section Eval.
  Variable P : list Z.
  Notation eval := (eval P).

  Lemma eval_int r c : eval r (lit_int c) = c.
  Proof. unfold Linear.eval; simpl; lia. Qed.

  Lemma eval_constant r e : is_constant e = true -> eval r e = constant e.
  Proof. destruct e as [c [] []]; try discriminate. intros _. apply eval_int. Qed.

  Lemma eval_add r c a b : eval r (add c a b) = c * eval r a + eval r b.
  Proof. unfold Linear.eval; simpl. rewrite !dot_add. ring. Qed.

  Lemma eval_plus_int r c e : eval r (plus_int c e) = c + eval r e.
  Proof. unfold Linear.eval; simpl. ring. Qed.

  Lemma eval_minus r a b : eval r (minus a b) = eval r a - eval r b.
  Proof. unfold minus. rewrite eval_add. ring. Qed.

  Lemma eval_complement r e : eval r (complement e) = -1 - eval r e.
  Proof. unfold complement. now rewrite eval_minus, eval_int. Qed.

  Lemma eval_parameter r j : eval r (parameter j) = nth j P 0.
  Proof. unfold Linear.eval; simpl. rewrite dot_unit. ring. Qed.

  Lemma eval_local r j : eval r (local j) = nth j r 0.
  Proof. unfold Linear.eval; simpl. now rewrite dot_unit. Qed.

  Lemma eval_shift r k e : eval (k :: r) (shift e) = eval r e.
  Proof. unfold Linear.eval, shift; cbn -[trimmed]. now rewrite dot_trimmed. Qed.

  Lemma eval_shifts r k es : map (eval (k :: r)) (map shift es) = map (eval r) es.
  Proof. rewrite map_map. apply map_ext, eval_shift. Qed.

  Lemma eval_locals r : map (eval r) (locals (length r)) = r.
  Proof. induction r; cbn [length locals map]; now rewrite ?eval_local, ?eval_shifts, ?IHr. Qed.

  Lemma eval_combination r cs : forall es sum,
    eval r (combination cs es sum) = eval r sum + dot cs (map (eval r) es).
  Proof.
    induction cs as [|[] cs]; intros [|e es] sum; cbn [combination map dot];
      rewrite ?IHcs, ?eval_add; ring.
  Qed.

  Lemma eval_instantiate r es e : eval r (instantiate es e) = eval (map (eval r) es) e.
  Proof. unfold instantiate. rewrite eval_combination. unfold Linear.eval at 1 3; simpl. ring. Qed.

  Lemma eval_within r more e : within (length r) e = true -> eval (r ++ more) e = eval r e.
  Proof.
    unfold within, Linear.eval. rewrite Nat.leb_le. intros H. f_equal. revert r H.
    induction (on_locals e); intros [|y r] H; simpl in *; rewrite ?IHl; lia.
  Qed.

  Lemma eval_near n r r' e : near n r r' -> within n e = true -> eval r e = eval r' e.
  Proof.
    unfold within, Linear.eval. rewrite Nat.leb_le. intros N H. f_equal.
    assert (step : forall x a r, dot (x :: a) r = x * nth 0 r 0 + dot a (tl r)).
    { intros x [] []; simpl; lia. }
    revert n r r' N H. induction (on_locals e) as [|x a IH]; intros [|n] r r' N H; auto; [easy|].
    rewrite !step, (N O), (IH n (tl r) (tl r')); simpl in H; try lia.
    intros j J. specialize (N (S j)). destruct r, r', j; apply N; lia.
  Qed.

  (* A guard is a list of conditions e ≥ 0. *)
  Definition meets (r : list Z) (guard : list lin) : Prop := Forall (fun e => 0 <= eval r e) guard.

  Lemma meets_map r r' f guard :
    (forall e, eval r (f e) = eval r' e) -> meets r (map f guard) <-> meets r' guard.
  Proof.
    intros H. unfold meets. rewrite Forall_map, !Forall_forall. now setoid_rewrite H.
  Qed.
End Eval.

Global Hint Rewrite eval_int eval_add eval_plus_int eval_minus eval_complement eval_parameter
  eval_local eval_shift eval_instantiate : eval.
Global Arguments eval : simpl never.
