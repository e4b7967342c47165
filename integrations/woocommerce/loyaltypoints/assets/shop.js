// Fills the plugin's elements from its endpoints, and loads the service's widget. Every text comes from the service.
(() => {
    "use strict";

    /**
     * @typedef {{reward: string, code: ?string, name: string, points: number, description: string,
     *     obstacle: ?string, isApplied: boolean, several?: ?{quantity: number, description: string}}} Offer
     * @typedef {Record<"apply" | "takeOff" | "signIn" | "prove" | "mailed" | "askShop" | "onOrder" | "unavailable",
     *     string>} Texts
     * @typedef {{earns: ?string, balance: ?string, offers: Offer[], notes?: string[], texts: Texts, nonce?: string,
     *     signInUrl?: string, isOnOrder?: boolean}} Cart
     */

    /** The page's globals, of which WordPress and WooCommerce publish no types. @type {any} */
    const page = window;
    /** @type {{ajaxUrl: string, widget: ?Record<string, string>}} */
    const settings = page.loyaltyPoints;
    const TIMEOUT_MS = 20_000, SETTLE_MS = 150, BLOCK_CART = "wc/store/cart";

    /**
     * @param {string} action
     * @param {Record<string, string>} fields
     * @returns {Promise<{ok: boolean, body: any}>}
     */
    async function post(action, fields = {}) {
        try {
            const response = await fetch(settings.ajaxUrl.replace("ACTION", action), {
                method: "POST", body: new URLSearchParams(fields), signal: AbortSignal.timeout(TIMEOUT_MS),
            });
            return { ok: response.ok, body: response.status === 204 ? null : await response.json() };
        } catch {
            return { ok: false, body: null };
        }
    }

    /**
     * Makes a function that reads once changes have settled, and shows only the latest answer.
     * @template T
     * @param {() => Promise<T>} read
     * @param {(answer: T) => void} show
     */
    function refresher(read, show) {
        let timer = 0;
        return () => {
            clearTimeout(timer);
            const own = timer = setTimeout(async () => {
                const answer = await read();
                if (own === timer) {
                    show(answer);
                }
            }, SETTLE_MS);
        };
    }

    /**
     * @param {string} tag
     * @param {(Node | string | null | undefined | false)[]} children
     * @param {object} properties
     */
    function element(tag, children, properties = {}) {
        const made = Object.assign(document.createElement(tag), properties);
        made.append(...children.flatMap(child => child || []));
        return made;
    }

    // What a product or an order earns

    class Earns extends HTMLElement {
        connectedCallback() {
            const refresh = refresher(() => this.read(), reply => this.textContent = reply.body?.earns ?? "");
            const form = this.form();
            ["input", "change", "click"].forEach(type => form?.addEventListener(type, refresh));
            if (form) {
                page.jQuery?.(form).on("found_variation reset_data", refresh);
            }

            this.role = "status";
            refresh();
        }

        form() {
            return this.dataset.product ? this.parentElement?.querySelector("form") : null;
        }

        /** @type {{asked: string, reply: ReturnType<typeof post>} | undefined} */
        last;

        read() {
            const { product, order = "", key = "" } = this.dataset;
            if (!product) {
                return post("order", { order, key });
            }

            const chosen = new FormData(this.form() ?? undefined);
            const fields = {
                product: `${Number(chosen.get("variation_id")) || product}`,
                quantity: `${chosen.get("quantity") ?? 1}`,
            };
            const asked = JSON.stringify(fields);
            if (this.last?.asked !== asked) {
                this.last = { asked, reply: post("product", fields) };
            }

            return this.last.reply;
        }
    }

    // The box at the cart and the checkout. The block checkout may show two, so they share their state.

    /** @type {Cart | undefined} */
    let cart;
    let message = "", isBusy = false;

    const refreshCart = refresher(() => post("cart"), reply => {
        message = reply.ok ? message : (isBusy && cart?.texts.unavailable) || "";
        cart = reply.ok ? reply.body : undefined;
        isBusy = false;
        draw();
    });

    /** Buttons are replaced, so the focus is moved to the new one. */
    function draw() {
        const hadFocus = document.activeElement?.closest("loyaltypoints-cart");
        document.querySelectorAll("loyaltypoints-cart").forEach(fill);
        hadFocus?.querySelector("button")?.focus();
    }

    /** @param {Element} box */
    function fill(box) {
        const parts = [...(cart ? contents(cart) : []), message && element("p", [message], { role: "alert" })];
        box.ariaBusy = `${isBusy}`;
        box.replaceChildren(...parts.flatMap(part => part || []));
    }

    /** @param {Cart} shown */
    function contents({ earns, balance, offers, notes = [], texts, signInUrl, isOnOrder }) {
        const applied = offers.filter(offer => offer.isApplied);
        return [
            (balance || earns) && element("p", [balance && element("strong", [balance]), balance && " ", earns]),
            ...notes.map(note => element("p", [note])),
            ...(applied.length > 0 ? applied : offers).flatMap(offer => rows(offer, texts)),
            isOnOrder && applied.length === 0 && element("p", [texts.onOrder]),
            !balance && element("p", [signInUrl
                ? element("a", [texts.signIn], { href: signInUrl })
                : element("button", [texts.prove], { type: "button", onclick: () => prove(texts) })]),
        ];
    }

    /**
     * @param {Offer} offer
     * @param {Texts} texts
     */
    function rows(offer, texts) {
        const { name, description, obstacle, isApplied, several } = offer;
        const caption = isApplied ? texts.takeOff : texts.apply;
        /** @type {(title: string, detail: string, quantity: number) => HTMLElement} */
        const row = (title, detail, quantity) => element("div", [
            element("span", [title, element("small", [detail])]),
            obstacle && !isApplied ? element("small", [obstacle]) : element("button", [caption], {
                type: "button",
                className: "button wp-element-button",
                ariaLabel: `${caption}: ${title}`,
                ariaDescription: detail,
                onclick: () => change(offer, quantity, texts),
            }),
        ]);
        return [row(name, description, 1), several && row(several.description, name, several.quantity)];
    }

    /** @param {Texts} texts */
    async function prove(texts) {
        const reply = await post("proof");
        message = reply.ok ? texts.mailed
            : reply.body?.code === "proof_required" ? texts.askShop
            : reply.body?.detail || texts.unavailable;
        draw();
    }

    /**
     * @param {Offer} offer
     * @param {number} quantity
     * @param {Texts} texts
     */
    async function change({ reward, code, points, isApplied }, quantity, texts) {
        if (isBusy) {
            return;
        }

        isBusy = true;
        document.querySelectorAll("loyaltypoints-cart").forEach(each => each.ariaBusy = "true");
        const fields = {
            reward, code: code ?? "", points: `${points}`, quantity: `${quantity}`, nonce: cart?.nonce ?? "",
        };
        const reply = await post(isApplied ? "remove" : "apply", fields);
        message = reply.ok ? "" : reply.body?.detail || texts.unavailable;
        if (page.wc?.blocksCheckout) {
            page.wp.data.dispatch(BLOCK_CART).invalidateResolutionForStore();
        }

        if (document.querySelector(".woocommerce-cart-form")) {
            page.jQuery?.(document.body).trigger("wc_update_cart");
        } else {
            // The form's shipping method would replace the free one that a coupon has just chosen.
            page.jQuery?.(document.body).trigger("update_checkout", { update_shipping_method: false });
        }

        refreshCart();
    }

    /** The classic cart replaces it whenever the totals change. */
    class CartBox extends HTMLElement {
        connectedCallback() {
            fill(this);
            refreshCart();
        }
    }

    function joinBlocks() {
        const { wp, wc } = page;
        if (!wc?.blocksCheckout || !wp?.plugins) {
            return;
        }

        const { createElement } = wp.element;
        wp.plugins.registerPlugin("loyaltypoints", {
            scope: "woocommerce-checkout",
            render: () =>
                createElement(wc.blocksCheckout.ExperimentalDiscountsMeta, null, createElement("loyaltypoints-cart")),
        });

        let seen = "";
        wp.data.subscribe(() => {
            const { totals, coupons } = wp.data.select(BLOCK_CART).getCartData();
            const now = JSON.stringify([totals, coupons]);
            if (now !== seen && document.querySelector("loyaltypoints-cart")) {
                refreshCart();
            }

            seen = now;
        }, BLOCK_CART);
    }

    function loadWidget() {
        if (settings.widget) {
            const script = document.createElement("script");
            Object.entries(settings.widget).forEach(([name, value]) => script.setAttribute(name, value));
            document.head.append(script);
        }
    }

    function start() {
        customElements.define("loyaltypoints-earns", Earns);
        customElements.define("loyaltypoints-cart", CartBox);
        page.jQuery?.(document.body).on("updated_checkout", refreshCart);
        joinBlocks();
        loadWidget();
    }

    // Nothing starts until the page has loaded, which a slow service could otherwise hold up.
    if (document.readyState === "complete") {
        start();
    } else {
        addEventListener("load", () => setTimeout(start));
    }
})();
