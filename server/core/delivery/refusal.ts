export type DeliveryRefusal =
  | { code: "unknown-record" }
  | { code: "no-standard"; commodity: string }
  | { code: "standard-misfit"; symbol: string }
  | { code: "standard-in-use"; commodity: string }
  | { code: "not-accredited"; name: string }
  | { code: "already-accredited"; name: string }
  | { code: "provider-barred"; date: string }
  | { code: "provider-capital"; needed: string; amount: string }
  | { code: "provider-net-worth"; needed: string; amount: string }
  | { code: "renewal-early"; date: string }
  | { code: "older-filing"; date: string }
  | { code: "unknown-centre"; centre: string }
  | { code: "too-far"; km: number }
  | { code: "needs-cold-storage"; commodity: string }
  | { code: "warehouse-misfit"; name: string }
  | { code: "no-assayer"; name: string; commodity: string }
  | { code: "no-space"; name: string; tonnes: string }
  | { code: "past-net-worth"; name: string; amount: string; most: string; times: number }
  | { code: "cover-short"; name: string; amount: string }
  | { code: "uninsured"; name: string; amount: string }
  | { code: "deposit-needed"; amount: string }
  | { code: "cash-short"; free: string }
  | { code: "holds-goods"; name: string }
  | { code: "depositor-known"; id: string }
  | { code: "unknown-depositor" }
  | { code: "no-authority"; lots: number }
  | { code: "not-awaited" }
  | { code: "too-early"; date: string }
  | { code: "too-many-lots"; lots: number }
  | { code: "off-weight"; low: string; high: string; unit: string }
  | { code: "readings-misfit" }
  | { code: "count-incomplete"; lots: number }
  | { code: "receipt-in-use"; id: number }
  | { code: "receipt-missing"; id: number }
  | { code: "receipt-invalid"; id: number; date: string }
  | { code: "receipt-misfit"; id: number }
  | { code: "receipt-expired"; id: number }
  | { code: "not-releasable"; id: number }
  | { code: "wrong-collector" }
  | { code: "unknown-transferee" }
  | { code: "goods-held-for-debt"; needed: string; free: string }
  | { code: "not-delivered"; symbol: string }
  | { code: "intentions-closed"; first: string; last: string; time: string }
  | { code: "beyond-position"; lots: number }
  | { code: "not-near-month"; symbol: string }
  | { code: "pay-in-binding"; lots: number }
  | { code: "pay-in-closed" }
  | { code: "deadline-past"; date: string }
  | { code: "invoice-step" }
  | { code: "above-cap"; most: string }
  | { code: "goods-earmarked"; symbol: string }
  | { code: "delivery-under-way"; time: string };
