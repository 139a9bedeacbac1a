"""The certificate as offices issue it: one to a sheet, a row for each item, and Anterior, Actual and Acumulado."""
