(* Facts about the sorts of rational values. *)
From Coq Require Export Qround Lqa.
From Stab Require Export Syntax Meaning.
From Stab Require Import Base.
Global Open Scope Z_scope.

Definition sort_eq_dec (a b : sort) : {a = b} + {a <> b}.
Proof. decide equality. apply Pos.eq_dec. Defined.

Definition is_Real (s : sort) : bool := match s with Real => true | _ => false end.

Definition in_sort (s : sort) (q : Q) : bool :=
  let z := Qfloor q in
  is_Real s ||
  Qeq_bool q (inject_Z z) &&
  match s with Nat => 0 <=? z | Bool => (0 <=? z) && (z <=? 1) | _ => true end.

Definition is_subsort (a b : sort) : bool :=
  decided (sort_eq_dec a b) || match b with Real => true | Int => negb (is_Real a) | _ => false end.

(* Pushes inject_Z down to the variables, for lra. *)
Ltac push_Z :=
  unfold Z.sub in *;
  repeat (rewrite ?inject_Z_plus, ?inject_Z_mult, ?inject_Z_opp in * );
  change (inject_Z 0) with 0%Q in *; change (inject_Z 1) with 1%Q in *;
  change (inject_Z (-1)) with (- (1))%Q in *.

Global Instance inject_Z_proper : Proper (eq ==> Qeq) inject_Z.
Proof. now intros ? ? ->. Qed.

Global Instance has_sort_proper s : Proper (Qeq ==> iff) (has_sort s).
Proof. intros a b E. destruct s; simpl; try setoid_rewrite E; tauto. Qed.

Lemma whole_of_sort s q : has_sort s q -> is_Real s = false -> has_sort Int q.
Proof.
  destruct s; simpl; try easy;
    [intros [|]; [now exists 0 | now exists 1] | intros (z & ? & _); eauto].
Qed.

Lemma floor_whole q : has_sort Int q -> (inject_Z (Qfloor q) == q)%Q.
Proof. intros (z & E). now rewrite E, Qfloor_Z. Qed.

Lemma in_sort_spec s q : in_sort s q = true <-> has_sort s q.
Proof.
  unfold in_sort. destruct s; simpl; rewrite ?andb_true_iff, ?Qeq_bool_iff; try tauto; split.
  - intros (E & L & U). rewrite E. assert (Qfloor q = 0 \/ Qfloor q = 1) as [-> | ->] by lia;
      [now left | now right].
  - intros [E|E]; now rewrite E.
  - intros (E & L). exists (Qfloor q). split; [auto | lia].
  - intros (z & E & L). rewrite E, Qfloor_Z. split; [easy | lia].
  - intros (E & _). eauto.
  - intros (z & E). now rewrite E, Qfloor_Z.
  - intros (E & _). eauto.
  - intros (z & E). now rewrite E, Qfloor_Z.
Qed.

Lemma bit_has_sort s b : has_sort s (bit b).
Proof. apply in_sort_spec. now destruct s, b. Qed.

Lemma is_subsort_sound a b q : is_subsort a b = true -> has_sort a q -> has_sort b q.
Proof.
  intros [H|H]%orb_prop; passed; subst; try easy. intros S. apply (whole_of_sort a); auto.
  now apply negb_true_iff.
Qed.

Lemma bit_true b : Qle_bool 1 (bit b) = b.
Proof. now destruct b. Qed.

Lemma Qle_bool_same a b c d : ((a <= b)%Q <-> (c <= d)%Q) -> Qle_bool a b = Qle_bool c d.
Proof. intros. apply eq_true_iff_eq. now rewrite !Qle_bool_iff. Qed.

Lemma Qeq_bool_same a b c d : ((a == b)%Q <-> (c == d)%Q) -> Qeq_bool a b = Qeq_bool c d.
Proof. intros. apply eq_true_iff_eq. now rewrite !Qeq_bool_iff. Qed.

Lemma positive_Q k : 0 < k -> (0 < inject_Z k)%Q.
Proof. now rewrite Zlt_Qlt. Qed.

Lemma in_interval low high k : In k (interval low high) <-> low <= k <= high.
Proof.
  unfold interval. rewrite in_map_iff. setoid_rewrite in_seq. split.
  - intros (j & <- & ?). lia.
  - exists (Z.to_nat (k - low)). lia.
Qed.

Lemma forall_interval test low high :
  forallb test (interval low high) = true <-> forall k, low <= k <= high -> test k = true.
Proof. rewrite forallb_forall. now setoid_rewrite in_interval. Qed.

Lemma forall_interval_last test low high :
  forallb test (interval low high) =
  (high <? low) || test high && forallb test (interval low (high - 1)).
Proof.
  apply eq_true_iff_eq. rewrite orb_true_iff, andb_true_iff, !forall_interval, Z.ltb_lt. split.
  - intros H. destruct (Z_lt_dec high low); auto. right. split; intros; apply H; lia.
  - intros [|[L H]] k K; [lia|]. destruct (Z.eq_dec k high) as [->|]; auto. apply H. lia.
Qed.
