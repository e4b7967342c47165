// Other parties' own libraries judge what the service sends and accepts. Outside.cs runs this, with the task as an
// argument and its input as JSON, in a folder that has the packages.
import "@shopify/shopify-api/adapters/web-api";
import { ApiVersion, LogSeverity, shopifyApi } from "@shopify/shopify-api";
import { getHmac } from "@shopify/shopify-api/test-helpers";
import woo from "@woocommerce/woocommerce-rest-api";
import { CloudEvent, HTTP } from "cloudevents";
import { buildClientSchema, getVariableValues, NoDeprecatedCustomRule, parse, specifiedRules, validate } from "graphql";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

const tasks = {
    sign: ({ body, secret }) => getHmac(body, secret),

    // Signs each query as an app proxy would, appends what is to come afterwards, and judges the result.
    proxy: async ({ secret, now, requests }) => {
        const { generateLocalHmac } =
            await import("./node_modules/@shopify/shopify-api/dist/esm/lib/utils/hmac-validator.mjs");
        const { config, utils } = shopifyApi({
            apiKey: "key", apiSecretKey: secret, hostName: "points.example", isEmbeddedApp: false,
            apiVersion: ApiVersion.Unstable, logger: { level: LogSeverity.Error },
        });
        const read = query => {
            const pairs = new URLSearchParams(query);
            return Object.fromEntries([...pairs.keys()].map(name => [name, pairs.getAll(name).join(",")]));
        };
        Date.now = () => now * 1000;
        return Promise.all(requests.map(async ({ query: unsigned, afterwards }) => {
            const signature = await generateLocalHmac(config)(read(unsigned), "appProxy");
            const query = `${unsigned}&signature=${signature}${afterwards}`;
            const isValid = await utils.validateHmac(read(query), { signator: "appProxy" }).catch(() => false);
            return { query, isValid };
        }));
    },

    // For each snippet, what the theme checker finds in a layout that it was pasted into.
    theme: async snippets => {
        // It would fetch newer documentation of Liquid. It falls back on that in its package.
        const { ThemeLiquidDocsManager } = await import("@shopify/theme-check-docs-updater");
        ThemeLiquidDocsManager.prototype.loadResource = ThemeLiquidDocsManager.prototype.loadSchema =
            () => Promise.reject(new Error("Offline"));
        const { check } = await import("@shopify/theme-check-node");
        const root = mkdtempSync(`${process.cwd()}/theme-`);
        mkdirSync(`${root}/layout`);
        snippets.forEach((snippet, index) => writeFileSync(
            `${root}/layout/${index}.liquid`,
            `<html><head>{{ content_for_header }}</head><body>{{ content_for_layout }}${snippet}</body></html>`));
        const offenses = await check(root).finally(() => rmSync(root, { recursive: true }));
        return snippets.map((_, index) => offenses.filter(({ uri }) => uri.endsWith(`/${index}.liquid`))
            .map(({ check, message }) => `${check}: ${message}`));
    },

    oauth: ({ key, secret, url, parameters }) => new (woo.default ?? woo)({ url, consumerKey: key, consumerSecret: secret })
        ._getOAuth().getSignature({ url, method: "GET", data: {} }, undefined, parameters),

    binary: event => HTTP.binary(new CloudEvent(event)),

    receive: message => {
        const event = HTTP.toEvent(message);
        return event.validate() && event;
    },

    // For each call, what is wrong with its document or its variables.
    validate: ({ version, calls }) => {
        const file = JSON.parse(gunzipSync(readFileSync(`package/dist/data/admin_${version}.json.gz`)));
        const schema = buildClientSchema(file.data ?? file, { assumeValid: true });
        return calls.map(({ query, variables }) => {
            const document = parse(query);
            const errors = [
                ...validate(schema, document, [...specifiedRules, NoDeprecatedCustomRule]),
                ...getVariableValues(schema, document.definitions[0].variableDefinitions, variables ?? {}).errors ?? [],
            ];
            return errors.map(error => error.message).join(" ");
        });
    },
};

console.log(JSON.stringify(await tasks[process.argv[2]](JSON.parse(readFileSync(0, "utf8")))));
