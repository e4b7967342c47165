import js from "@eslint/js";
import globals from "globals";

const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

export default [
    { ignores: ["**/bin", "**/obj", "**/vendor", "artifacts", "tests"] },
    {
        files: ["src/**/*.js", "integrations/**/*.js"],
        languageOptions: { ecmaVersion: 2022, sourceType: "script", globals: globals.browser },
        rules: {
            ...js.configs.recommended.rules,
            curly: "error",
            eqeqeq: "error",
            "no-eval": "error",
            "no-implied-eval": "error",
            "no-new-func": "error",
            "no-var": "error",
            "prefer-const": "error",
            "no-restricted-properties": [
                "error",
                ...markup.map(property => ({ property, message: "Users' text must stay text." })),
            ],
        },
    },
];
