-- What Prisma's schema cannot say: single rows, the engine's lease, and records that never change.

ALTER TABLE "Exchange" ADD CONSTRAINT "Exchange_single_row" CHECK (id = 1);
ALTER TABLE "EngineLease" ADD CONSTRAINT "EngineLease_single_row" CHECK (id = 1);
ALTER TABLE "MockControl" ADD CONSTRAINT "MockControl_single_row" CHECK (id = 1);
ALTER TABLE "Approval" ADD CONSTRAINT "Approval_second_person"
  CHECK (status IN ('pending', 'withdrawn') OR "decidedById" <> "requestedById");

INSERT INTO "EngineLease" (epoch, holder, "expiresAt") VALUES (0, 'nobody', 'epoch');

-- Part of every engine commit. The row lock keeps a new holder out until the commit has ended either way.
CREATE FUNCTION hold_engine_lease(held_epoch bigint) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM FROM "EngineLease" WHERE epoch = held_epoch FOR SHARE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'Another engine has taken the lease.';
  END IF;
END $$;

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is append-only.', TG_TABLE_NAME;
END $$;

DO $$
DECLARE
  name text;
BEGIN
  FOREACH name IN ARRAY ARRAY[
    'JournalEntry', 'ClosedDay', 'AuditEntry', 'Announcement', 'OrderStep', 'Trade',
    'LedgerEntry', 'Posting', 'Statement', 'StatementLine', 'Obligation', 'RiskParameters', 'RiskAlert'
  ] LOOP
    EXECUTE format('CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON %I EXECUTE FUNCTION refuse_change()', name);
  END LOOP;
END $$;
