import js from "@eslint/js";
import globals from "globals";

const markupProperties = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

export default [
    js.configs.recommended,
    {
        languageOptions: { globals: globals.browser },
        rules: {
            curly: "error",
            eqeqeq: "error",
            "prefer-const": "error",
            "no-restricted-properties": [
                "error",
                ...markupProperties.map((property) => ({ property, message: "Users' text must stay text." })),
            ],
        },
    },
];
