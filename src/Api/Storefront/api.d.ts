// What the widget reads of the member API's replies. docs/openapi.json describes them in full.

export interface Storefront {
    name: string;
    colour: string;
    textColour: string;
    language: string;
    locale: string;
    timeZone: string;
    joinUrl: string;
    memberUrl: string;
    links: Record<"terms" | "privacy" | "imprint", string | null>;
    waysToEarn: { text: string }[];
    stampCards: StampCard[];
    rewards: Reward[];
    tiers: { name: string; description: string }[];
    texts: { points: string; conditions: string[]; units: Record<number, string>; labels: Record<string, string> };
}

export interface Account {
    id: string;
    language: string;
    balance: Balance;
    tier: string | null;
    tierCredit: number;
    tierUntil: string | null;
    nextTier: { name: string; threshold: number; description: string } | null;
    expiring: { points: number; expiresAt: string }[];
    profile: { name: string | null; language: string | null; blocked: boolean; erasureAt: string | null };
    rewards: Reward[];
    lockedRewards: Reward[];
    vouchers: Voucher[];
    waysToEarn: { text: string }[];
    stampCards: StampCard[];
    referral: { url: string; description: string } | null;
}

export interface Balance {
    available: number;
    pending: number;
    held: number;
}

export interface Reward {
    id: string;
    name: string;
    description: string;
    points: number;
    terms?: string;
    pointsExpireAt?: string;
    maxQuantity?: number;
}

/** Only a member's own has stamps and progress. */
export interface StampCard {
    name: string;
    description: string;
    size: number;
    stamps?: number;
    progress?: string;
}

export interface Voucher {
    code: string;
    name: string;
    description: string;
    status: string;
    expiresAt: string;
}

export interface History {
    items: { occurredAt: string; text: string; points: number }[];
    next: string | null;
}

export interface Receipt {
    balance: Balance;
    voucher: Voucher;
}

/** The status is 0 if no usable reply came. */
export type Reply<T> = { ok: true; body: T } | { ok: false; status: number; code?: string; detail?: string };
