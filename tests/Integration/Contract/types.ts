// What a developer can write with types that are generated from docs/openapi.json. TypeScriptTests compiles this.
import type { components, operations } from "./api.js";

type Schemas = components["schemas"];
type Json<T> = T extends { content: { "application/json": infer Value } } ? Value : never;
type Body<Id extends keyof operations> = Json<operations[Id]["requestBody"]>;
type Reply<Id extends keyof operations> = operations[Id]["responses"] extends { 200: infer Ok } ? Json<Ok> : never;

declare function send<Id extends keyof operations>(id: Id, body: NoInfer<Body<Id>>): Reply<Id>;
declare function get<Id extends keyof operations>(id: Id): Reply<Id>;

// Free-form objects and maps.
send("earn", { amount: "4.20", reference: "a", metadata: { till: 3, basket: { skus: ["TEA"] }, note: null } });
send("putReward", { points: 400, names: { de: "Tasse", "pt-BR": "Caneca" } });
send("putMemberPage", { texts: { de: { point: "Stern", points: "Sterne" } } });
get("readEvents").items[0].data["entry"];
get("getLedger").items[0].metadata?.["till"];
({ specversion: "1.0", id: "1", source: "/", type: "loyalty.order", time: "", data: { id: "7" } }) satisfies
    Schemas["OperationEvent"];
// @ts-expect-error Metadata is an object.
send("earn", { amount: 1, metadata: "text" });
// @ts-expect-error A name is text.
send("putReward", { points: 400, names: { de: 1 } });

// An amount is sent as a string or a number, and comes back as a string.
send("earn", { amount: 4.2 });
send("putOrder", { lines: [{ amount: 4.2 }, { kind: "tax", amount: "0.42" }] }).order.lines[0].amount satisfies string;
send("putProgram", { earn: { per: 1 }, tiers: { levels: [{ name: "Gold", multiplier: 1.5 }] } }).earn.per satisfies
    string;
// @ts-expect-error A flag is no amount.
send("earn", { amount: true });

// Required fields. The reference may come in a header.
send("hold", { points: 20 });
send("putOrder", { status: "cancelled" });
// @ts-expect-error A hold needs points.
send("hold", {});
// @ts-expect-error They cannot be null.
send("hold", { points: null });
// @ts-expect-error An earn needs an amount or points.
send("earn", { reference: "a" });
// @ts-expect-error A line needs an amount.
send("quote", { lines: [{ sku: "TEA" }] });
// @ts-expect-error A cap needs its period.
send("putProgram", { earn: { cap: { points: 100 } } });
// @ts-expect-error There is no such field.
send("hold", { points: 20, expires: "" });

// Batches.
send("batch", {
    operations: [
        { operation: "capture", member: "ann", hold: "cart", reference: "a", metadata: { till: 3 } },
        { operation: "earn", member: "ann", points: 5, reference: "a" },
        { operation: "order", id: "7", member: null, lines: [{ amount: 12 }] },
    ],
});
(item: Schemas["BatchOperation"]): string => item.operation === "order" ? item.id : item.reference;
// @ts-expect-error There is no such operation.
send("batch", { operations: [{ operation: "spend", member: "ann", points: 5, reference: "a" }] });
// @ts-expect-error That is another operation's field.
send("batch", { operations: [{ operation: "hold", member: "ann", points: 5, reference: "a", to: "bob" }] });
// @ts-expect-error An operation needs its member.
send("batch", { operations: [{ operation: "hold", points: 5, reference: "a" }] });
// @ts-expect-error In a batch, it needs its reference.
send("batch", { operations: [{ operation: "hold", member: "ann", points: 5 }] });
// @ts-expect-error An order needs its id.
send("batch", { operations: [{ operation: "order", amount: 12 }] });

// Null in a request.
send("putMember", { email: null, cards: null, marketing: null, tier: null });
send("putOrder", { amount: 1, member: null, status: null, refunded: null });
send("putProgram", { redeem: null, earn: { cap: null } });
// @ts-expect-error A field with a default is left out, not null.
send("putProgram", { shortfall: null });

// What a reply always has, may have as null, and may leave out.
const member = get("getMember");
member.balance.available satisfies number;
member.expiring[0].expiresAt satisfies string;
member.nextTier satisfies Schemas["NextTier"] | null;
member.profile satisfies Schemas["ProfileView"] | undefined;
get("listHolds").items[0] satisfies { reference: string; points: number; expiresAt: string };
get("getRedeemRule").minimumPoints satisfies number | null;
// @ts-expect-error There may be no next tier.
member.nextTier.name;
// @ts-expect-error There may be no profile.
member.profile.name;
// @ts-expect-error An enum may be null too.
member.profile!.marketingSource satisfies string;
// @ts-expect-error An erased member's event has no subject.
get("readEvents").items[0].subject satisfies string | null;

// What is read can be sent back.
send("putProgram", get("getProgram"));
send("putReward", get("getReward"));
send("putPromotion", get("getPromotion"));
send("putMemberPage", get("getMemberPage"));
send("putOrder", { lines: get("getOrder").lines });
send("putMember", { tier: member.profile?.tier });
