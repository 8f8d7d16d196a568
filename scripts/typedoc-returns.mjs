// A TypeDoc plugin. It shows what a function returns as its source writes it, by name, and not spelled out.
import { Converter } from 'typedoc';

export function load(app) {
  app.converter.on(Converter.EVENT_CREATE_SIGNATURE, (context, signature, declaration) => {
    if (declaration?.type) signature.type = context.converter.convertType(context, declaration.type);
  });
}
