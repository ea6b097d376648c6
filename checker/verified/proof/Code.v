(* Prefix codes, which turn expressions and atoms into keys of sets and maps. `code x rest` is the
   bits of x, and then those of `rest`. *)
From Stab Require Import Base Linear Literal.
Local Open Scope positive_scope.

Definition decodable {A} (code : A -> positive -> positive) : Prop :=
  forall x y r s, code x r = code y s -> x = y /\ r = s.

Fixpoint code_positive (p rest : positive) : positive :=
  match p with
  | 1 => rest~0
  | p~0 => (code_positive p rest)~0~1
  | p~1 => (code_positive p rest)~1~1
  end.

Definition code_Z (z : Z) (rest : positive) : positive :=
  match z with
  | Z0 => rest~0
  | Zpos p => (code_positive p rest)~0~1
  | Zneg p => (code_positive p rest)~1~1
  end.

Definition code_list {A} (code : A -> positive -> positive) (l : list A) (rest : positive) :=
  fold_right (fun x rest => (code x rest)~1) rest~0 l.

Definition code_Q (q : Q) (rest : positive) : positive :=
  code_Z (Qnum q) (code_positive (Qden q) rest).

Definition code_lin (e : lin) (rest : positive) : positive :=
  code_Z (constant e) (code_list code_Z (on_parameters e) (code_list code_Z (on_locals e) rest)).

Definition atom_key (a : atom) : positive := code_list code_lin (indices a) (head a).

Lemma decode_positive : decodable code_positive.
Proof. intros x. induction x; intros [] r s [= H]; try apply IHx in H; intuition congruence. Qed.

Lemma decode_Z : decodable code_Z.
Proof. intros [] [] r s [= H]; try apply decode_positive in H; intuition congruence. Qed.

Lemma decode_list {A} (code : A -> _) : decodable code -> decodable (code_list code).
Proof.
  intros D x. induction x; intros [] r s [= H]; auto. now apply D in H as [-> [-> ->]%IHx].
Qed.

Lemma decode_Q : decodable code_Q.
Proof. intros [] [] r s [A [B C]%decode_positive]%decode_Z. simpl in *. now subst. Qed.

Lemma decode_lin : decodable code_lin.
Proof.
  intros [] [] r s [A [B [C D]%(decode_list _ decode_Z)]%(decode_list _ decode_Z)]%decode_Z.
  simpl in *. now subst.
Qed.

Lemma atom_key_injective a b : atom_key a = atom_key b -> a = b.
Proof. destruct a, b. intros [A B]%(decode_list _ decode_lin). simpl in *. now subst. Qed.

(* Applies `test` once to each different expression. *)
Fixpoint all_distinct (test : lin -> bool) (seen : Bits.t) (l : list lin) : bool :=
  match l with
  | [] => true
  | e :: l =>
    let key := code_lin e 1 in
    if Bits.mem key seen then all_distinct test seen l
    else test e && all_distinct test (Bits.add key seen) l
  end.

Lemma all_distinct_sound test l : forall seen, all_distinct test seen l = true ->
  (forall e, Bits.In (code_lin e 1) seen -> test e = true) -> Forall (fun e => test e = true) l.
Proof.
  induction l; simpl; intros seen H S; passed; constructor; eauto.
  eapply IHl; eauto. intros e [[-> _]%decode_lin|]%Bits.add_spec; auto.
Qed.
