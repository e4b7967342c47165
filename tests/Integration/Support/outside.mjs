// Other parties' own libraries judge what the service sends and accepts. Outside.cs runs this, with the task as an
// argument and its input as JSON, in a folder that has the packages.
import "@shopify/shopify-api/adapters/web-api";
import { getHmac } from "@shopify/shopify-api/test-helpers";
import woo from "@woocommerce/woocommerce-rest-api";
import { CloudEvent, HTTP } from "cloudevents";
import { buildClientSchema, getVariableValues, NoDeprecatedCustomRule, parse, specifiedRules, validate } from "graphql";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

const tasks = {
    sign: ({ body, secret }) => getHmac(body, secret),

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

console.log(JSON.stringify(tasks[process.argv[2]](JSON.parse(readFileSync(0, "utf8")))));
