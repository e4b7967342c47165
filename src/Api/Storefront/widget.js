// The LoyaltyPoints widget. It stores nothing in the browser, and calls only its service and the page's own site.

/** @import { Account, History, Receipt, Reply, Reward, StampCard, Storefront, Voucher } from "./api.js" */

(() => {
    "use strict";

    /** @typedef {Node | string | false | null | undefined} Child */

    const script = document.currentScript;
    if (!(script instanceof HTMLScriptElement) || !("adoptedStyleSheets" in document)) {
        return;
    }

    const TIMEOUT_MS = 15_000, POLL_MS = 2000, MAX_POLLS = 15, HISTORY_PAGE = 5, EXPIRIES_SHOWN = 3, STAMPS_DRAWN = 40;
    const STAR = "M12 3l2.8 5.8 6.2.9-4.5 4.4 1.1 6.3-5.6-3-5.6 3 1.1-6.3L3 9.7l6.2-.9z";
    const CROSS = "M5 5l14 14M19 5L5 19";
    const options = script.dataset;
    const service = script.src;
    const referralCode = new URLSearchParams(location.search).get("ref") ?? "";
    const styles = new CSSStyleSheet();

    // The service puts the text of widget.css here.
    styles.replaceSync("widget.css");

    /** @type {Storefront} Nothing is drawn until it has come. */
    let shop;
    /** @type {Account | undefined} */
    let account;
    /** @type {History | undefined} */
    let entries;
    /** @type {"loading" | "member" | "signed_out" | "proof_required" | "member_not_found" | "unavailable"} */
    let state = "loading";
    /** @type {Promise<Reply<{token: string}>> | undefined} */
    let token;
    /** @type {{language: string, reply: Promise<Reply<Storefront>>} | undefined} */
    let shopRequest;
    /** @type {Map<string, string>} By reward and quantity, the reference of a redeem whose outcome is unknown. */
    const references = new Map();
    /** @type {Set<View>} */
    const views = new Set();
    let latestLoad = 0, loadTimer = 0, isBusy = false;

    // Requests

    /**
     * @template T
     * @param {URL | string} url
     * @param {RequestInit} init
     * @returns {Promise<Reply<T>>} It never rejects.
     */
    async function request(url, init) {
        try {
            const response = await fetch(url, { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) });
            if (response.ok) {
                return { ok: true, body: response.status === 204 ? null : await response.json() };
            }
            const { code, detail } = await response.json().catch(() => null) ?? {};
            return { ok: false, status: response.status, code, detail };
        } catch {
            return { ok: false, status: 0 };
        }
    }

    /** @type {<T>(url: string) => Promise<Reply<T>>} */
    const postToSite = url => request(url, { method: "POST", mode: "same-origin" });

    const pageLanguage = () => options.language || document.documentElement.lang || navigator.language;

    /** @type {<T>(path: string, init?: RequestInit, language?: string) => Promise<Reply<T>>} */
    const callService = (path, init, language = pageLanguage()) => {
        const url = new URL(`v1/${path}`, service);
        url.searchParams.set("language", language);
        return request(url, { ...init, credentials: "omit", referrerPolicy: "strict-origin" });
    };

    /**
     * @template T
     * @param {string} path
     * @param {object} [body]
     * @returns {Promise<Reply<T>>} The site's refusal, if it gives no token.
     */
    async function callAsMember(path, body) {
        if (!options.tokenUrl) {
            return { ok: false, status: 401 };
        }
        const issued = await (token ??= postToSite(options.tokenUrl));
        if (!issued.ok) {
            token = undefined;
            return issued;
        }
        const headers = { Authorization: `Bearer ${issued.body?.token}`, "Content-Type": "application/json" };
        return callService(path, { method: body ? "POST" : "GET", headers, body: JSON.stringify(body) });
    }

    /** @param {Reply<unknown>} reply */
    const isUnauthenticated = reply => !reply.ok && reply.status === 401;

    // Loading

    /** @param {string} language */
    async function loadShop(language) {
        if (shopRequest?.language !== language) {
            shopRequest = { language, reply: callService("storefront", {}, language) };
        }
        const asked = shopRequest, reply = await asked.reply;
        if (asked !== shopRequest) {
            return;
        }
        if (reply.ok) {
            shop = reply.body;
        } else {
            shopRequest = undefined;
        }
    }

    /** Reads what the views need, and draws them. Of loads that overlap, the last to start counts. */
    async function load(pollsLeft = MAX_POLLS) {
        const thisLoad = ++latestLoad;
        clearTimeout(loadTimer);
        if (!shop && views.size > 0) {
            await loadShop(pageLanguage());
        }
        const shown = [...views].filter(view => view.isShown);
        if (thisLoad !== latestLoad) {
            return;
        }
        if (!shop || shown.length === 0) {
            [state, account, entries] = ["loading", undefined, undefined];
            draw();
            return;
        }

        /** @type {Reply<Account>} */
        let reply = await callAsMember("me");
        if (isUnauthenticated(reply) && token) {
            // It was the service that refused, so a new token may help.
            token = undefined;
            reply = await callAsMember("me");
        }
        const member = reply.ok ? reply.body : undefined;
        const ownLanguage = member?.profile.language;
        const [history] = await Promise.all([
            member && shown.some(view => view.content === panel) ? readHistory("") : undefined,
            loadShop(member && ownLanguage?.startsWith(member.language) ? ownLanguage : pageLanguage()),
        ]);
        if (thisLoad !== latestLoad) {
            return;
        }

        state = reply.ok ? "member"
            : reply.status === 401 ? "signed_out"
            : reply.code === "proof_required" || reply.code === "member_not_found" ? reply.code
            : "unavailable";
        if (state !== "unavailable") {
            if (member?.id !== account?.id) {
                views.forEach(view => view.reset());
            }
            [account, entries] = [member, history];
        }
        draw();
        if (pollsLeft > 0 && account?.vouchers.some(voucher => voucher.status === "preparing")) {
            loadTimer = setTimeout(() => load(pollsLeft - 1), POLL_MS);
        }
    }

    /** Also asks the site again who is signed in. */
    function refresh() {
        token = undefined;
        return load();
    }

    /** @param {string} after */
    async function readHistory(after) {
        /** @type {Reply<History>} */
        const reply = await callAsMember(`me/history?limit=${HISTORY_PAGE}&after=${after}`);
        return reply.ok ? reply.body : undefined;
    }

    // Actions

    /** @type {(view: View, reward: Reward, quantity: number) => Promise<void>} */
    async function redeem(view, reward, quantity) {
        const member = account?.id, wanted = `${quantity} ${reward.id}`;
        const reference = references.get(wanted) ?? crypto.getRandomValues(new Uint32Array(4)).join("-");
        references.set(wanted, reference);
        const body = { reward: reward.id, points: reward.points, quantity, reference };
        /** @type {Reply<Receipt>} */
        let reply = await callAsMember("me/redeem", body);
        if (isUnauthenticated(reply)) {
            // Someone else may have signed in to the site since, whose points must not be spent.
            await refresh();
            if (account?.id !== member) {
                return;
            }
            reply = state === "member" ? await callAsMember("me/redeem", body) : { ok: false, status: 0 };
        }

        if (reply.ok) {
            references.delete(wanted);
            const { balance, voucher } = reply.body;
            if (account && account.id === member) {
                // The voucher shows even if the next load fails.
                const others = account.vouchers.filter(other => other.code !== voucher.code);
                account = { ...account, balance, vouchers: [voucher, ...others] };
            }
            view.confirming = undefined;
            view.tell("vouchers", text("Voucher.New"));
            document.dispatchEvent(new CustomEvent("loyalty:change"));
            await load();
        } else if (reply.status === 0 || reply.status >= 500) {
            view.tell("confirmation", text("Refusal.Unavailable"), true);
        } else {
            view.confirming = undefined;
            view.tell("rewards", reply.detail ?? text("Refusal.Other"), true);
            await load();
        }
    }

    /** @type {(view: View, url: string) => Promise<void>} */
    async function askForProof(view, url) {
        const reply = await postToSite(url);
        const key = reply.ok ? "Widget.ProofSent"
            : reply.status === 403 ? "Widget.AskShop"
            : reply.status === 429 ? "Refusal.RateLimited"
            : reply.status === 401 ? "Refusal.Unauthenticated"
            : "Refusal.Unavailable";
        view.tell("access", text(key), !reply.ok);
    }

    async function showEarlier() {
        const known = entries, earlier = await readHistory(known?.next ?? "");
        if (!earlier) {
            await refresh();
        } else if (known && entries === known) {
            entries = { items: [...known.items, ...earlier.items], next: earlier.next };
        }
    }

    // Words, numbers and dates

    /** @type {(key: string, ...values: string[]) => string} */
    const text = (key, ...values) => shop.texts.labels[key].replace(/\{(\d)\}/g, (all, index) => values[index] ?? all);

    /** @param {number} points */
    const number = points => points.toLocaleString(shop.locale, { useGrouping: true }).replace("-", "−");

    /** @param {number} points */
    function unit(points) {
        const { units } = shop.texts, size = Math.abs(points), rules = new Intl.PluralRules(shop.language);
        const alike = Object.keys(units).map(Number).filter(sample => rules.select(sample) === rules.select(size));
        return units[size] ?? units[Math.max(...alike)] ?? shop.texts.points;
    }

    /** @param {number} points */
    const count = points => `${number(points)} ${unit(points)}`;

    /**
     * @param {string | number} time
     * @param {Intl.DateTimeFormatOptions} style
     */
    function date(time, style = { dateStyle: "long" }) {
        try {
            return new Date(time).toLocaleString(shop.locale, { ...style, timeZone: shop.timeZone });
        } catch {
            // The zone is newer than the browser.
            return new Date(time).toLocaleString(shop.locale, style);
        }
    }

    /** @param {string} expiry The first instant at which something is no longer good. */
    function goodThrough(expiry) {
        const lastDay = date(Date.parse(expiry) - 1);
        return lastDay === date(expiry) ? `${lastDay}, ${date(expiry, { timeStyle: "short" })}` : lastDay;
    }

    // Elements

    /**
     * @param {string} name A tag, and its classes after dots.
     * @param {Child[]} children Strings stay text.
     * @param {Record<string, string>} attributes
     */
    function element(name, children = [], attributes = {}) {
        const [tag, ...classes] = name.split(".");
        const made = document.createElement(tag);
        made.classList.add(...classes);
        Object.entries(attributes).forEach(([attribute, value]) => made.setAttribute(attribute, value));
        made.append(...present(children));
        return made;
    }

    /** @param {Child[]} children */
    const present = children => children.flatMap(child => child || []);

    /**
     * Leaves the children that have not changed, so that a reader keeps their place in them.
     * @param {HTMLElement} parent
     * @param {(Node | string)[]} children
     */
    function update(parent, children) {
        const before = [...parent.childNodes];
        before.slice(children.length).forEach(surplus => surplus.remove());
        children.forEach((child, index) => {
            if (index >= before.length) {
                parent.append(child);
            } else if (!(child instanceof Node && child.isEqualNode(before[index]))) {
                before[index].replaceWith(child);
            }
        });
    }

    /** @param {string} outline */
    function icon(outline) {
        const [svg, path] = ["svg", "path"].map(tag => document.createElementNS("http://www.w3.org/2000/svg", tag));
        svg.setAttribute("viewBox", "0 0 24 24");
        svg.setAttribute("aria-hidden", "true");
        path.setAttribute("d", outline);
        svg.append(path);
        return svg;
    }

    /** @type {(name: string, label: string, address?: string | null, query?: Record<string, string>) => Child} */
    function link(name, label, address, query = {}) {
        try {
            const url = new URL(address || "about:blank", location.href);
            Object.entries(query).forEach(([key, value]) => value && url.searchParams.set(key, value));
            return /^https?:$/.test(url.protocol) && element(name, [label], { href: url.href, id: url.href });
        } catch {
            return null;
        }
    }

    /** @type {(name: string, id: string, label: string, click: () => void) => HTMLElement} */
    function button(name, id, label, click) {
        const made = element(name, [label], { id, type: "button" });
        made.onclick = click;
        return made;
    }

    /** @type {(name: string, id: string, label: string, act: () => Promise<void>) => HTMLElement} */
    function actionButton(name, id, label, act) {
        const made = button(name, id, label, async () => {
            if (!isBusy) {
                isBusy = true;
                draw();
                await act().finally(() => isBusy = false);
                draw();
            }
        });
        made.setAttribute("aria-disabled", `${isBusy}`);
        return made;
    }

    /** @type {(view: View, source: HTMLElement) => HTMLElement} */
    function copyButton(view, source) {
        const value = source.textContent ?? "";
        const made = button("button", `copy-${value}`, text("Widget.Copy"), async () => {
            try {
                await navigator.clipboard.writeText(value);
            } catch {
                // A page without https has no clipboard API.
                getSelection()?.selectAllChildren(source);
                if (!document.execCommand("copy")) {
                    return;
                }
            }
            made.textContent = view.spoken.textContent = text("Widget.Copied");
            setTimeout(() => [made.textContent, view.spoken.textContent] = [text("Widget.Copy"), ""], 2000);
        });
        return made;
    }

    /** @type {(title: string, ...children: Child[]) => HTMLElement} */
    const part = (title, ...children) => element("div.part", [title && element("h3", [title]), ...children]);

    /** @type {(title: string, rows: HTMLElement[], ...after: Child[]) => Child} */
    const list = (title, rows, ...after) => rows.length > 0 && part(title, element("ul", rows), ...after);

    /** @type {(title: Child, detail: string, ...beside: Child[]) => HTMLElement} */
    const row = (title, detail, ...beside) =>
        element("li.row", [element("div", [title, detail && element("small", [detail])]), ...beside]);

    /** @param {string} sentence */
    const line = sentence => element("p", [sentence]);

    // What is shown

    /** @type {(view: View) => Child[]} */
    function panel(view) {
        if (state === "loading") {
            return [element("div.spinner")];
        }
        if (!account) {
            return state === "unavailable" ? [trouble()] : [
                element("div.hero", [element("h3", [text("Join.Heading")])]),
                access(view),
                waysToEarn(),
                stampCards(),
                rewards(view),
                list(text("Tier.Title"), shop.tiers.map(tier => row(element("b", [tier.name]), tier.description))),
                part(text("Join.Conditions"), ...shop.texts.conditions.map(rule => element("small", [rule]))),
                legalLinks(),
            ];
        }
        const { expiring, referral } = account;
        const url = element("code.url", [referral?.url]);
        return [
            summary(account),
            ...rewardsAndVouchers(view),
            list(
                text("Home.Expiry"),
                expiring.slice(0, EXPIRIES_SHOWN).map(({ points, expiresAt }) =>
                    row(text("Home.GoodThrough", goodThrough(expiresAt)), "", element("b", [number(points)]))),
                expiring.length > EXPIRIES_SHOWN && element("small", [text("Home.MoreExpire")])),
            referral && part(
                text("Home.Refer"), line(referral.description),
                element("div.box", [element("div.row", [url, copyButton(view, url)])])),
            waysToEarn(),
            entries && history(entries),
            legalLinks(),
        ];
    }

    /** @type {(view: View) => Child[]} */
    function rewardsAndVouchers(view) {
        if (account) {
            return [trouble(), standing(account), vouchers(view, account), stampCards(), rewards(view)];
        }
        return state === "loading" || state === "unavailable"
            ? [trouble()]
            : [access(view), stampCards(), rewards(view)];
    }

    const trouble = () => state === "unavailable" && part(
        "", element("p.alert", [text("Refusal.Unavailable")]),
        actionButton("button", "retry", text("Voucher.LookAgain"), refresh));

    /** @param {View} view */
    function access(view) {
        const { proofUrl, signInUrl } = options;
        /** @type {(name: string, key: string) => Child} */
        const prove = (name, key) =>
            proofUrl && actionButton(name, "prove", text(key), () => askForProof(view, proofUrl));
        const language = shop.language;
        if (state === "proof_required") {
            return part(
                "", line(text("Widget.Proof")),
                prove("button.primary", "SignIn.Send") || line(text("Widget.AskShop")), view.noticeAt("access"));
        }
        return part(
            "",
            link("a.button.primary", text("Join.Title"), shop.joinUrl, { ref: referralCode, language }),
            state === "member_not_found" && prove("button", "Join.SignIn")
                || state === "signed_out" && link("a.button", text("Join.SignIn"), signInUrl)
                || link("a.button", text("Join.SignIn"), shop.memberUrl, { language }),
            view.noticeAt("access"));
    }

    /** @param {Account} member */
    function summary({ balance: { available, pending, held }, profile, tier, tierCredit, tierUntil, nextTier }) {
        const toGo = nextTier?.description ?? "";
        return element("div.hero", [
            element("div.row", [
                line(profile.name ? text("Home.Hello", profile.name) : text("Home.Title")),
                tier && element("span.tier", [tier]),
            ]),
            element("p.points", [element("b", [number(available)]), ` ${unit(available)}`]),
            available < 0 && line(text("Home.Debt")),
            pending > 0 && line(text("Home.Pending", number(pending))),
            held > 0 && line(text("Home.Held", number(held))),
            nextTier && element(
                "progress", [], { max: `${nextTier.threshold}`, value: `${tierCredit}`, "aria-label": toGo }),
            toGo && line(toGo),
            tier && tierUntil && line(text("Home.TierUntil", tier, goodThrough(tierUntil))),
        ]);
    }

    /** @param {Account} member */
    const standing = ({ profile: { blocked, erasureAt } }) => erasureAt
        ? part(
            text("Closed.Title"), line(text("Closed.Erasure", date(erasureAt))),
            link("a.button", text("Closed.Keep"), shop.memberUrl, { language: shop.language }))
        : blocked && part("", element("p.alert", [text("Home.Blocked")]));

    /** @type {(view: View, member: Account) => Child} */
    const vouchers = (view, member) => member.vouchers.length > 0 && part(
        text("Voucher.Title"), view.noticeAt("vouchers"), ...member.vouchers.map(one => voucher(view, one)));

    /** @type {(view: View, voucher: Voucher) => HTMLElement} */
    function voucher(view, { code, name, description, status, expiresAt }) {
        const shownCode = element("code", [code]);
        const applyUrl = options.applyUrl?.replace(/\{code\}|%7Bcode%7D/gi, encodeURIComponent(code));
        return element("div.box.voucher", [
            element("div", [
                element("b", [name]),
                element("small", [description]),
                element("small", [text("Home.GoodThrough", goodThrough(expiresAt))]),
            ]),
            ...status === "preparing"
                ? [line(text("Voucher.Preparing")), actionButton("button", code, text("Voucher.LookAgain"), load)]
                : [shownCode, element("div.actions", [
                    link("a.button.primary", text("Widget.Apply"), applyUrl), copyButton(view, shownCode),
                ])],
        ]);
    }

    const stampCards = () => list(text("Stamp.Title"), (account ?? shop).stampCards.map(stampCard));

    /** @param {StampCard} card Its sentences say all that the drawing does, so a long card can do without. */
    const stampCard = ({ name, description, size, stamps = 0, progress }) => element("li", [
        element("b", [name]),
        size <= STAMPS_DRAWN && element(
            "div.stamps",
            Array.from({ length: size }, (_, place) =>
                place < stamps ? element("span.primary", [icon(STAR)]) : element("span")),
            { "aria-hidden": "true" }),
        progress && line(progress),
        element("small", [description]),
    ]);

    /** @param {View} view */
    function rewards(view) {
        const all = account ? [...account.rewards, ...account.lockedRewards] : shop.rewards;
        const rows = all.map(reward => row(
            element("b", [reward.name], { id: `name-${reward.id}` }), reward.description, offer(view, reward)));
        const notice = view.noticeAt("rewards");
        return (notice || rows.length > 0) && part(text("Reward.Title"), notice, element("ul", rows));
    }

    /** @type {(view: View, reward: Reward) => HTMLElement} */
    function offer(view, reward) {
        const lack = account ? reward.points - account.balance.available : 0;
        const price = count(reward.points);
        if (!reward.terms || lack > 0) {
            return element("p.figure", [price, lack > 0 && element("small", [text("Reward.ToGo", number(lack))])]);
        }

        // With the price in it, a confirmation closes if the price changes.
        const id = `get-${reward.id}-${reward.points}`;
        if (view.confirming !== id) {
            const get = button("button.primary", id, text("Reward.Get", price), () => view.confirm(id, "terms"));
            get.setAttribute("aria-describedby", `name-${reward.id}`);
            return get;
        }
        return element("div.box", [
            element(reward.pointsExpireAt ? "p.alert" : "p", [reward.terms], { id: "terms", tabindex: "-1" }),
            view.noticeAt("confirmation"),
            element("div.actions", [
                actionButton("button.primary", "spend", text("Reward.Spend", price), () => redeem(view, reward, 1)),
                button("button", "cancel", text("Reward.NotNow"), () => isBusy || view.confirm(undefined, id)),
            ]),
            ...several(view, reward),
        ]);
    }

    /** @type {(view: View, reward: Reward) => HTMLElement[]} */
    function several(view, reward) {
        const most = reward.maxQuantity ?? 1;
        if (most < 2) {
            return [];
        }
        view.quantity = Math.min(view.quantity, most);
        const caption = () => text("Reward.Spend", count(view.quantity * reward.points));
        const field = /** @type {HTMLInputElement} */ (element("input", [], {
            id: "quantity", type: "number", min: "2", max: `${most}`, value: `${view.quantity}`, required: "",
        }));
        const spend = actionButton("button", "several", caption(), () => redeem(view, reward, view.quantity));
        const act = spend.onclick;
        spend.onclick = event => field.reportValidity() && act?.call(spend, event);
        field.oninput = () => {
            if (field.validity.valid) {
                view.quantity = field.valueAsNumber;
                spend.textContent = caption();
            }
        };
        return [
            element("label", [text("Reward.Several", number(most), count(reward.points))], { for: field.id }),
            element("div.actions", [field, spend]),
        ];
    }

    const waysToEarn = () => list(text("Join.Ways"), (account ?? shop).waysToEarn.map(way => row(way.text, "")));

    /** @param {History} known */
    const history = known => list(
        text("History.Title"),
        known.items.map(entry => row(entry.text, date(entry.occurredAt), entry.points > 0
            ? element("b.gain", [`+${number(entry.points)}`])
            : entry.points < 0 && element("b", [number(entry.points)]))),
        known.next && actionButton("button", "earlier", text("History.Earlier"), showEarlier));

    function legalLinks() {
        const links = present([
            link("a", text("Link.Terms"), shop.links.terms),
            link("a", text("Link.Privacy"), shop.links.privacy),
            link("a", text("Link.Imprint"), shop.links.imprint),
        ]);
        return links.length > 0 && part("", element("p.links", links));
    }

    // Views

    const draw = () => shop && views.forEach(view => view.draw());

    /** @param {Element} place Light text means a dark page, whatever paints its background. */
    function isDark(place) {
        const { color } = getComputedStyle(place);
        const [first, second, third] = (color.match(/[\d.]+/g) ?? []).map(Number);
        return color.startsWith("ok") ? first > 0.6 : first + second + third > 450;
    }

    /** A part of the page that the widget draws. Until it has something to show, the host's own children show. */
    class View {
        /** @type {string | undefined} The id of the button whose reward waits for a yes. */
        confirming;
        /** How many of that reward, if the member wants several. */
        quantity = 2;
        /** @type {{place: string, message: string, isAlert: boolean} | undefined} */
        notice;
        root = element("div.root");
        heading = element("h2", [], { id: "heading" });
        body = element("div", [], { tabindex: "-1" });
        spoken = element("p.spoken", [], { role: "status" });

        /**
         * @param {HTMLElement} host
         * @param {(view: View) => Child[]} content
         */
        constructor(host, content) {
            this.host = host;
            this.content = content;
            this.shadow = host.attachShadow({ mode: "open" });
            this.shadow.append(element("slot"));
        }

        get isShown() {
            return true;
        }

        /** What stays in place from one drawing to the next. */
        frame() {
            const top = this.content === panel && element("div.top", [this.heading]);
            return [element("div.panel", [top, this.body, this.spoken], { tabindex: "0" })];
        }

        draw() {
            if (this.root.parentNode || (state !== "loading" && (account || state !== "unavailable"))) {
                this.fill();
            }
        }

        fill() {
            const { root, shadow, body } = this;
            if (!root.parentNode) {
                root.append(...this.frame());
                shadow.adoptedStyleSheets = [styles];
                shadow.replaceChildren(root);
            }
            root.lang = shop.language;
            root.classList.toggle("dark", isDark(this.host.parentElement ?? document.body));
            root.style.setProperty("--brand", shop.colour);
            root.style.setProperty("--on-brand", shop.textColour);
            this.heading.textContent = shop.name;

            const focused = body.contains(shadow.activeElement) && shadow.activeElement;
            const parts = present(this.isShown ? this.content(this) : []);
            update(body, parts);
            root.classList.toggle("empty", parts.length === 0);
            if (focused && !focused.isConnected) {
                (shadow.getElementById(focused.id) ?? body).focus({ preventScroll: true });
            }
        }

        reset() {
            this.confirming = this.notice = undefined;
            this.quantity = 2;
        }

        /** @type {(id: string | undefined, focusId: string) => void} */
        confirm(id, focusId) {
            this.reset();
            this.confirming = id;
            this.focusOn(focusId);
        }

        /** @type {(place: string, message: string, isAlert?: boolean) => void} The focus has it read out. */
        tell(place, message, isAlert = false) {
            this.notice = { place, message, isAlert };
            this.focusOn("notice");
        }

        /** @param {string} id */
        focusOn(id) {
            this.draw();
            const target = this.shadow.getElementById(id);
            target?.focus();
            target?.closest("li")?.scrollIntoView({ block: "nearest" });
        }

        /** @param {string} place */
        noticeAt(place) {
            const { notice } = this;
            return notice?.place === place
                && element(notice.isAlert ? "p.alert" : "p.box", [notice.message], { id: "notice", tabindex: "-1" });
        }
    }

    /** It is text in the page's own line, so it keeps that line's font and colour. */
    class BalanceView extends View {
        draw() {
            this.shadow.replaceChildren(account ? count(account.balance.available) : element("slot"));
        }
    }

    class LauncherView extends View {
        dialog = /** @type {HTMLDialogElement} */ (element("dialog.panel", [], { "aria-labelledby": "heading" }));
        closer = button("button", "close", "", () => this.dialog.close());
        opener = button("button.primary.launcher", "open", "", () => {
            this.reset();
            this.dialog.showModal();
            this.draw();
            refresh();
        });

        get isShown() {
            return this.dialog.open;
        }

        frame() {
            const { dialog, closer, opener } = this;
            opener.setAttribute("aria-haspopup", "dialog");
            opener.append(icon(STAR), element("span"));
            closer.append(icon(CROSS));
            dialog.append(element("div.top", [this.heading, closer]), this.body, this.spoken);

            // The backdrop counts as the dialog, but lies outside its box.
            dialog.addEventListener("click", ({ target, offsetX, offsetY }) => target === dialog
                && (offsetX < 0 || offsetY < 0 || offsetX > dialog.offsetWidth || offsetY > dialog.offsetHeight)
                && dialog.close());
            dialog.onclose = () => this.draw();
            return [opener, dialog];
        }

        draw() {
            this.fill();
            this.opener.children[1].textContent = text("Reward.Title");
            this.closer.setAttribute("aria-label", text("Widget.Close"));
        }
    }

    /** @type {(name: string, kind: typeof View, content: (view: View) => Child[]) => void} */
    const define = (name, kind, content) => customElements.define(name, class extends HTMLElement {
        #view = new kind(this, content);

        connectedCallback() {
            views.add(this.#view);
            draw();

            // Elements that arrive together share one load. One that a page redraws needs none.
            if (state === "loading" || (content === panel && account && !entries)) {
                clearTimeout(loadTimer);
                loadTimer = setTimeout(load);
            }
        }

        disconnectedCallback() {
            views.delete(this.#view);
        }
    });

    function start() {
        // The page may have the script twice.
        if (customElements.get("loyalty-panel")) {
            return;
        }
        define("loyalty-panel", View, panel);
        define("loyalty-rewards", View, rewardsAndVouchers);
        define("loyalty-balance", BalanceView, () => []);
        define("loyalty-launcher", LauncherView, panel);
        if (options.launcher !== "none") {
            document.body.append(element("loyalty-launcher"));
        }
        document.addEventListener("loyalty:refresh", refresh);
        addEventListener("pageshow", event => event.persisted && refresh());
    }

    if (document.readyState === "loading") {
        document.addEventListener("DOMContentLoaded", start);
    } else {
        start();
    }
})();
