(* Notation, tactics and facts about lists that all proofs share. *)
From Coq Require Export Bool Setoid Morphisms QArith ZArith List Lia.
From Coq Require ZifyBool FMapPositive MSetPositive.
Export ListNotations.
Global Open Scope Z_scope.

Module Map := FMapPositive.PositiveMap.
Module Bits := MSetPositive.PositiveSet.

Notation "'let?' x := e 'in' f" := (match e with Some x => f | None => None end)
  (at level 200, x pattern, right associativity).
Notation "'require' b 'in' f" := (if (b : bool) then f else None)
  (at level 200, right associativity).

Definition decided {A B} (d : {A} + {B}) : bool := if d then true else false.

Lemma decided_true {A B} (d : {A} + {B}) : decided d = true -> A.
Proof. destruct d; [auto | discriminate]. Qed.

(* Takes apart every hypothesis which says that a test has succeeded. *)
Ltac passed := repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : decided _ = true |- _ => apply decided_true in H
  | H : Some _ = Some _ |- _ => injection H as H
  | H : None = Some _ |- _ => discriminate H
  | H : false = true |- _ => discriminate H
  | H : match ?e with _ => _ end = Some _ |- _ => destruct e eqn:?
  | H : match ?e with _ => _ end = true |- _ => destruct e eqn:?
  end.

Section Lists.
  Context {A B C : Type}.

  Section Fold.
    Variable f : B -> A -> option B.
    Fixpoint fold_option (l : list A) (b : B) : option B :=
      match l with [] => Some b | a :: l => let? b := f b a in fold_option l b end.

    Lemma fold_option_keeps (good : B -> Prop) l :
      (forall b a b', In a l -> good b -> f b a = Some b' -> good b') ->
      forall b b', good b -> fold_option l b = Some b' -> good b'.
    Proof.
      induction l; simpl; intros K b b' G H; passed; subst; auto.
      eapply IHl; [ | | eassumption]; eauto.
    Qed.
  End Fold.

  Section Each.
    Variable f : A -> option B.
    Fixpoint map_option (l : list A) : option (list B) :=
      match l with
      | [] => Some []
      | a :: l => let? b := f a in let? bs := map_option l in Some (b :: bs)
      end.

    Lemma map_option_pairs l : forall m,
      map_option l = Some m -> Forall2 (fun a b => f a = Some b) l m.
    Proof. induction l; simpl; intros; passed; subst; auto. Qed.

    Lemma map_option_related (R : B -> C -> Prop) (g : A -> C) l m :
      map_option l = Some m -> (forall a b, f a = Some b -> R b (g a)) -> Forall2 R m (map g l).
    Proof. intros H%map_option_pairs K. induction H; simpl; auto. Qed.

    Lemma map_option_map (h : B -> C) (g : A -> C) l m :
      map_option l = Some m -> (forall a b, f a = Some b -> h b = g a) -> map h m = map g l.
    Proof. intros H%map_option_pairs K. induction H; simpl; f_equal; auto. Qed.
  End Each.

  Section Pairs.
    Variable f : A -> B -> option C.
    (* Fails unless the lists have one length. *)
    Fixpoint map2_option (l : list A) (m : list B) : option (list C) :=
      match l, m with
      | [], [] => Some []
      | a :: l, b :: m => let? c := f a b in let? cs := map2_option l m in Some (c :: cs)
      | _, _ => None
      end.

    Variable test : A -> B -> bool.
    Fixpoint forall2b (l : list A) (m : list B) : bool :=
      match l, m with
      | [], [] => true
      | a :: l, b :: m => test a b && forall2b l m
      | _, _ => false
      end.

    Lemma forall2b_left l : forall m a,
      forall2b l m = true -> In a l -> exists b, test a b = true.
    Proof. induction l; intros [|b m] x H []; simpl in H; passed; subst; eauto. Qed.
  End Pairs.
End Lists.

Lemma forallb_map {A B} (test : B -> bool) (f : A -> B) l :
  forallb test (map f l) = forallb (fun a => test (f a)) l.
Proof. induction l; simpl; congruence. Qed.

Lemma forallb_same {A} (f g : A -> bool) l :
  (forall a, In a l -> f a = g a) -> forallb f l = forallb g l.
Proof. induction l; simpl; intros; f_equal; auto. Qed.

Definition all_entries {A} (good : positive -> A -> Prop) (m : Map.t A) : Prop :=
  forall k a, Map.find k m = Some a -> good k a.

Lemma all_entries_empty {A} good : all_entries good (Map.empty A).
Proof. intros k a. rewrite Map.gempty. discriminate. Qed.

Lemma all_entries_add {A} (good : positive -> A -> Prop) m k a :
  all_entries good m -> good k a -> all_entries good (Map.add k a m).
Proof.
  intros M G j b. destruct (Pos.eq_dec j k) as [->|].
  - rewrite Map.gss. congruence.
  - rewrite Map.gso; auto.
Qed.

Definition check_entries {A} (test : positive -> A -> bool) (m : Map.t A) : bool :=
  forallb (fun '(k, a) => test k a) (Map.elements m).

Lemma check_entries_sound {A} test (m : Map.t A) :
  check_entries test m = true -> all_entries (fun k a => test k a = true) m.
Proof.
  unfold check_entries. rewrite forallb_forall. intros H k a F.
  exact (H _ (Map.elements_correct _ _ F)).
Qed.

(* A list that grows at its end, whose members are numbered from 1. *)
Record numbered A := { next : positive; members : Map.t A }.
Arguments next {A}. Arguments members {A}.

Definition no_members {A} : numbered A := {| next := 1; members := Map.empty A |}.

Definition append {A} (n : numbered A) (a : A) : numbered A :=
  {| next := Pos.succ (next n); members := Map.add (next n) a (members n) |}.

Definition member {A} (n : numbered A) (k : positive) : option A := Map.find k (members n).

Definition all_members {A} (good : A -> Prop) (n : numbered A) : Prop :=
  all_entries (fun _ => good) (members n).

Lemma all_members_none {A} (good : A -> Prop) : all_members good no_members.
Proof. apply all_entries_empty. Qed.

Lemma all_members_append {A} (good : A -> Prop) n a :
  all_members good n -> good a -> all_members good (append n a).
Proof. intros. now apply all_entries_add. Qed.

Lemma all_members_fold {A B} (good : A -> Prop) (f : B -> A) l : forall n,
  all_members good n -> (forall b, In b l -> good (f b)) ->
  all_members good (fold_left (fun n b => append n (f b)) l n).
Proof. induction l; simpl; auto 6 using all_members_append. Qed.
