<?xml version="1.0" encoding="UTF-8"?>
<OfficeApp xmlns="http://schemas.microsoft.com/office/appforoffice/1.1"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0"
  xsi:type="TaskPaneApp">
  <Id>45231cc5-ca14-4ac0-8a76-01e1874b1a09</Id>
  <Version>1.1.0.0</Version>
  <ProviderName>Planilla</ProviderName>
  <DefaultLocale>es-ES</DefaultLocale>
  <DisplayName DefaultValue="Planilla"/>
  <Description DefaultValue="Descargue, edite y envíe los datos de su empresa desde Excel, con vista previa y opción de deshacer.">
    <Override Locale="en-US" Value="Pull, edit and push your company's data from Excel, with preview and undo."/>
  </Description>
  <IconUrl DefaultValue="https://localhost:3000/icons/planilla-32.png"/>
  <HighResolutionIconUrl DefaultValue="https://localhost:3000/icons/planilla-64.png"/>
  <SupportUrl DefaultValue="https://localhost:3000/"/>
  <Hosts>
    <Host Name="Workbook"/>
  </Hosts>
  <Requirements>
    <Sets>
      <Set Name="ExcelApi" MinVersion="1.7"/>
    </Sets>
  </Requirements>
  <DefaultSettings>
    <SourceLocation DefaultValue="https://localhost:3000/taskpane.html"/>
  </DefaultSettings>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="VersionOverridesV1_0">
    <!-- Here and not above, so that an Excel without a shared runtime still gets the pane. -->
    <Requirements>
      <bt:Sets>
        <bt:Set Name="SharedRuntime" MinVersion="1.1"/>
      </bt:Sets>
    </Requirements>
    <Hosts>
      <Host xsi:type="Workbook">
        <Runtimes>
          <Runtime resid="pane.url" lifetime="long"/>
        </Runtimes>
        <AllFormFactors>
          <ExtensionPoint xsi:type="CustomFunctions">
            <!-- The schema asks for a script, but a shared runtime runs the page. -->
            <Script>
              <SourceLocation resid="pane.url"/>
            </Script>
            <Page>
              <SourceLocation resid="pane.url"/>
            </Page>
            <Metadata>
              <SourceLocation resid="functions.url"/>
            </Metadata>
            <Namespace resid="functions.namespace"/>
          </ExtensionPoint>
        </AllFormFactors>
        <DesktopFormFactor>
          <FunctionFile resid="pane.url"/>
          <ExtensionPoint xsi:type="PrimaryCommandSurface">
            <CustomTab id="Planilla.tab">
              <Group id="Planilla.data">
                <Label resid="data.label"/>
                <Icon>
                  <bt:Image size="16" resid="planilla.16"/>
                  <bt:Image size="32" resid="planilla.32"/>
                  <bt:Image size="64" resid="planilla.64"/>
                  <bt:Image size="80" resid="planilla.80"/>
                </Icon>
                <Control xsi:type="Button" id="Planilla.pull">
                  <Label resid="pull.label"/>
                  <Supertip>
                    <Title resid="pull.label"/>
                    <Description resid="pull.tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="pull.16"/>
                    <bt:Image size="32" resid="pull.32"/>
                    <bt:Image size="64" resid="pull.64"/>
                    <bt:Image size="80" resid="pull.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>planilla_pull</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Planilla.review">
                  <Label resid="review.label"/>
                  <Supertip>
                    <Title resid="review.label"/>
                    <Description resid="review.tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="review.16"/>
                    <bt:Image size="32" resid="review.32"/>
                    <bt:Image size="64" resid="review.64"/>
                    <bt:Image size="80" resid="review.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>planilla_review</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Planilla.refresh">
                  <Label resid="refresh.label"/>
                  <Supertip>
                    <Title resid="refresh.label"/>
                    <Description resid="refresh.tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="refresh.16"/>
                    <bt:Image size="32" resid="refresh.32"/>
                    <bt:Image size="64" resid="refresh.64"/>
                    <bt:Image size="80" resid="refresh.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>planilla_refresh</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Planilla.history">
                  <Label resid="history.label"/>
                  <Supertip>
                    <Title resid="history.label"/>
                    <Description resid="history.tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="history.16"/>
                    <bt:Image size="32" resid="history.32"/>
                    <bt:Image size="64" resid="history.64"/>
                    <bt:Image size="80" resid="history.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>planilla_history</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Planilla.processes">
                  <Label resid="processes.label"/>
                  <Supertip>
                    <Title resid="processes.label"/>
                    <Description resid="processes.tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="processes.16"/>
                    <bt:Image size="32" resid="processes.32"/>
                    <bt:Image size="64" resid="processes.64"/>
                    <bt:Image size="80" resid="processes.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>planilla_processes</FunctionName>
                  </Action>
                </Control>
              </Group>
              <Group id="Planilla.invoicing">
                <Label resid="invoicing.label"/>
                <Icon>
                  <bt:Image size="16" resid="planilla.16"/>
                  <bt:Image size="32" resid="planilla.32"/>
                  <bt:Image size="64" resid="planilla.64"/>
                  <bt:Image size="80" resid="planilla.80"/>
                </Icon>
                <Control xsi:type="Button" id="Planilla.submit">
                  <Label resid="submit.label"/>
                  <Supertip>
                    <Title resid="submit.label"/>
                    <Description resid="submit.tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="submit.16"/>
                    <bt:Image size="32" resid="submit.32"/>
                    <bt:Image size="64" resid="submit.64"/>
                    <bt:Image size="80" resid="submit.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>planilla_submit</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Planilla.print">
                  <Label resid="print.label"/>
                  <Supertip>
                    <Title resid="print.label"/>
                    <Description resid="print.tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="print.16"/>
                    <bt:Image size="32" resid="print.32"/>
                    <bt:Image size="64" resid="print.64"/>
                    <bt:Image size="80" resid="print.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>planilla_print</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Planilla.fiscal">
                  <Label resid="fiscal.label"/>
                  <Supertip>
                    <Title resid="fiscal.label"/>
                    <Description resid="fiscal.tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="fiscal.16"/>
                    <bt:Image size="32" resid="fiscal.32"/>
                    <bt:Image size="64" resid="fiscal.64"/>
                    <bt:Image size="80" resid="fiscal.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>planilla_fiscal</FunctionName>
                  </Action>
                </Control>
              </Group>
              <Group id="Planilla.analysis">
                <Label resid="analysis.label"/>
                <Icon>
                  <bt:Image size="16" resid="planilla.16"/>
                  <bt:Image size="32" resid="planilla.32"/>
                  <bt:Image size="64" resid="planilla.64"/>
                  <bt:Image size="80" resid="planilla.80"/>
                </Icon>
                <Control xsi:type="Button" id="Planilla.reports">
                  <Label resid="reports.label"/>
                  <Supertip>
                    <Title resid="reports.label"/>
                    <Description resid="reports.tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="reports.16"/>
                    <bt:Image size="32" resid="reports.32"/>
                    <bt:Image size="64" resid="reports.64"/>
                    <bt:Image size="80" resid="reports.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>planilla_reports</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Planilla.cubes">
                  <Label resid="cubes.label"/>
                  <Supertip>
                    <Title resid="cubes.label"/>
                    <Description resid="cubes.tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="cubes.16"/>
                    <bt:Image size="32" resid="cubes.32"/>
                    <bt:Image size="64" resid="cubes.64"/>
                    <bt:Image size="80" resid="cubes.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>planilla_cubes</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Planilla.refreshAll">
                  <Label resid="refreshAll.label"/>
                  <Supertip>
                    <Title resid="refreshAll.label"/>
                    <Description resid="refreshAll.tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="refreshAll.16"/>
                    <bt:Image size="32" resid="refreshAll.32"/>
                    <bt:Image size="64" resid="refreshAll.64"/>
                    <bt:Image size="80" resid="refreshAll.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>planilla_refreshAll</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Planilla.recalculate">
                  <Label resid="recalculate.label"/>
                  <Supertip>
                    <Title resid="recalculate.label"/>
                    <Description resid="recalculate.tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="recalculate.16"/>
                    <bt:Image size="32" resid="recalculate.32"/>
                    <bt:Image size="64" resid="recalculate.64"/>
                    <bt:Image size="80" resid="recalculate.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>planilla_recalculate</FunctionName>
                  </Action>
                </Control>
              </Group>
              <Label resid="tab.label"/>
            </CustomTab>
          </ExtensionPoint>
        </DesktopFormFactor>
      </Host>
    </Hosts>
    <Resources>
      <bt:Images>
        <bt:Image id="planilla.16" DefaultValue="https://localhost:3000/icons/planilla-16.png"/>
        <bt:Image id="planilla.32" DefaultValue="https://localhost:3000/icons/planilla-32.png"/>
        <bt:Image id="planilla.64" DefaultValue="https://localhost:3000/icons/planilla-64.png"/>
        <bt:Image id="planilla.80" DefaultValue="https://localhost:3000/icons/planilla-80.png"/>
        <bt:Image id="pull.16" DefaultValue="https://localhost:3000/icons/pull-16.png"/>
        <bt:Image id="pull.32" DefaultValue="https://localhost:3000/icons/pull-32.png"/>
        <bt:Image id="pull.64" DefaultValue="https://localhost:3000/icons/pull-64.png"/>
        <bt:Image id="pull.80" DefaultValue="https://localhost:3000/icons/pull-80.png"/>
        <bt:Image id="review.16" DefaultValue="https://localhost:3000/icons/review-16.png"/>
        <bt:Image id="review.32" DefaultValue="https://localhost:3000/icons/review-32.png"/>
        <bt:Image id="review.64" DefaultValue="https://localhost:3000/icons/review-64.png"/>
        <bt:Image id="review.80" DefaultValue="https://localhost:3000/icons/review-80.png"/>
        <bt:Image id="refresh.16" DefaultValue="https://localhost:3000/icons/refresh-16.png"/>
        <bt:Image id="refresh.32" DefaultValue="https://localhost:3000/icons/refresh-32.png"/>
        <bt:Image id="refresh.64" DefaultValue="https://localhost:3000/icons/refresh-64.png"/>
        <bt:Image id="refresh.80" DefaultValue="https://localhost:3000/icons/refresh-80.png"/>
        <bt:Image id="history.16" DefaultValue="https://localhost:3000/icons/history-16.png"/>
        <bt:Image id="history.32" DefaultValue="https://localhost:3000/icons/history-32.png"/>
        <bt:Image id="history.64" DefaultValue="https://localhost:3000/icons/history-64.png"/>
        <bt:Image id="history.80" DefaultValue="https://localhost:3000/icons/history-80.png"/>
        <bt:Image id="processes.16" DefaultValue="https://localhost:3000/icons/processes-16.png"/>
        <bt:Image id="processes.32" DefaultValue="https://localhost:3000/icons/processes-32.png"/>
        <bt:Image id="processes.64" DefaultValue="https://localhost:3000/icons/processes-64.png"/>
        <bt:Image id="processes.80" DefaultValue="https://localhost:3000/icons/processes-80.png"/>
        <bt:Image id="reports.16" DefaultValue="https://localhost:3000/icons/reports-16.png"/>
        <bt:Image id="reports.32" DefaultValue="https://localhost:3000/icons/reports-32.png"/>
        <bt:Image id="reports.64" DefaultValue="https://localhost:3000/icons/reports-64.png"/>
        <bt:Image id="reports.80" DefaultValue="https://localhost:3000/icons/reports-80.png"/>
        <bt:Image id="cubes.16" DefaultValue="https://localhost:3000/icons/cubes-16.png"/>
        <bt:Image id="cubes.32" DefaultValue="https://localhost:3000/icons/cubes-32.png"/>
        <bt:Image id="cubes.64" DefaultValue="https://localhost:3000/icons/cubes-64.png"/>
        <bt:Image id="cubes.80" DefaultValue="https://localhost:3000/icons/cubes-80.png"/>
        <bt:Image id="refreshAll.16" DefaultValue="https://localhost:3000/icons/refreshAll-16.png"/>
        <bt:Image id="refreshAll.32" DefaultValue="https://localhost:3000/icons/refreshAll-32.png"/>
        <bt:Image id="refreshAll.64" DefaultValue="https://localhost:3000/icons/refreshAll-64.png"/>
        <bt:Image id="refreshAll.80" DefaultValue="https://localhost:3000/icons/refreshAll-80.png"/>
        <bt:Image id="recalculate.16" DefaultValue="https://localhost:3000/icons/recalculate-16.png"/>
        <bt:Image id="recalculate.32" DefaultValue="https://localhost:3000/icons/recalculate-32.png"/>
        <bt:Image id="recalculate.64" DefaultValue="https://localhost:3000/icons/recalculate-64.png"/>
        <bt:Image id="recalculate.80" DefaultValue="https://localhost:3000/icons/recalculate-80.png"/>
        <bt:Image id="submit.16" DefaultValue="https://localhost:3000/icons/submit-16.png"/>
        <bt:Image id="submit.32" DefaultValue="https://localhost:3000/icons/submit-32.png"/>
        <bt:Image id="submit.64" DefaultValue="https://localhost:3000/icons/submit-64.png"/>
        <bt:Image id="submit.80" DefaultValue="https://localhost:3000/icons/submit-80.png"/>
        <bt:Image id="print.16" DefaultValue="https://localhost:3000/icons/print-16.png"/>
        <bt:Image id="print.32" DefaultValue="https://localhost:3000/icons/print-32.png"/>
        <bt:Image id="print.64" DefaultValue="https://localhost:3000/icons/print-64.png"/>
        <bt:Image id="print.80" DefaultValue="https://localhost:3000/icons/print-80.png"/>
        <bt:Image id="fiscal.16" DefaultValue="https://localhost:3000/icons/fiscal-16.png"/>
        <bt:Image id="fiscal.32" DefaultValue="https://localhost:3000/icons/fiscal-32.png"/>
        <bt:Image id="fiscal.64" DefaultValue="https://localhost:3000/icons/fiscal-64.png"/>
        <bt:Image id="fiscal.80" DefaultValue="https://localhost:3000/icons/fiscal-80.png"/>
      </bt:Images>
      <bt:Urls>
        <bt:Url id="pane.url" DefaultValue="https://localhost:3000/taskpane.html"/>
        <bt:Url id="functions.url" DefaultValue="https://localhost:3000/functions.json"/>
      </bt:Urls>
      <bt:ShortStrings>
        <bt:String id="tab.label" DefaultValue="Planilla"/>
        <bt:String id="data.label" DefaultValue="Datos">
          <bt:Override Locale="en-US" Value="Data"/>
        </bt:String>
        <bt:String id="pull.label" DefaultValue="Descargar">
          <bt:Override Locale="en-US" Value="Pull"/>
        </bt:String>
        <bt:String id="review.label" DefaultValue="Revisar y enviar">
          <bt:Override Locale="en-US" Value="Review and push"/>
        </bt:String>
        <bt:String id="refresh.label" DefaultValue="Actualizar">
          <bt:Override Locale="en-US" Value="Refresh"/>
        </bt:String>
        <bt:String id="history.label" DefaultValue="Historial">
          <bt:Override Locale="en-US" Value="History"/>
        </bt:String>
        <bt:String id="processes.label" DefaultValue="Procesos">
          <bt:Override Locale="en-US" Value="Processes"/>
        </bt:String>
        <bt:String id="reports.label" DefaultValue="Informes">
          <bt:Override Locale="en-US" Value="Reports"/>
        </bt:String>
        <bt:String id="invoicing.label" DefaultValue="Facturación">
          <bt:Override Locale="en-US" Value="Invoicing"/>
        </bt:String>
        <bt:String id="submit.label" DefaultValue="Autorizar">
          <bt:Override Locale="en-US" Value="Authorise"/>
        </bt:String>
        <bt:String id="print.label" DefaultValue="PDF">
          <bt:Override Locale="en-US" Value="PDF"/>
        </bt:String>
        <bt:String id="fiscal.label" DefaultValue="Estado fiscal">
          <bt:Override Locale="en-US" Value="Fiscal status"/>
        </bt:String>
        <bt:String id="analysis.label" DefaultValue="Análisis">
          <bt:Override Locale="en-US" Value="Analysis"/>
        </bt:String>
        <bt:String id="cubes.label" DefaultValue="Cubos">
          <bt:Override Locale="en-US" Value="Cubes"/>
        </bt:String>
        <bt:String id="refreshAll.label" DefaultValue="Actualizar todo">
          <bt:Override Locale="en-US" Value="Refresh all"/>
        </bt:String>
        <bt:String id="recalculate.label" DefaultValue="Recalcular">
          <bt:Override Locale="en-US" Value="Recalculate"/>
        </bt:String>
        <bt:String id="functions.namespace" DefaultValue="PLANILLA"/>
      </bt:ShortStrings>
      <bt:LongStrings>
        <bt:String id="pull.tip" DefaultValue="Trae una tabla de Planilla a una hoja nueva.">
          <bt:Override Locale="en-US" Value="Brings a table from Planilla into a new sheet."/>
        </bt:String>
        <bt:String id="review.tip" DefaultValue="Muestra qué cambiaría esta hoja, celda por celda, antes de guardarlo.">
          <bt:Override Locale="en-US" Value="Shows what this sheet would change, cell by cell, before it is saved."/>
        </bt:String>
        <bt:String id="refresh.tip" DefaultValue="Trae los cambios de los demás y conserva los suyos sin enviar.">
          <bt:Override Locale="en-US" Value="Brings in what others have changed and keeps your unsent edits."/>
        </bt:String>
        <bt:String id="history.tip" DefaultValue="Muestra quién cambió qué y cuándo, y permite deshacerlo.">
          <bt:Override Locale="en-US" Value="Shows who changed what and when, and lets you undo it."/>
        </bt:String>
        <bt:String id="processes.tip" DefaultValue="Ejecuta un proceso, como actualizar precios, con vista previa y opción de deshacer.">
          <bt:Override Locale="en-US" Value="Runs a process, such as updating prices, with preview and undo."/>
        </bt:String>
        <bt:String id="submit.tip" DefaultValue="Envía a ARCA las facturas por autorizar de esta hoja, y escribe el número y el CAE en cada fila.">
          <bt:Override Locale="en-US" Value="Sends this sheet's pending invoices to ARCA, and writes the number and the CAE in each row."/>
        </bt:String>
        <bt:String id="print.tip" DefaultValue="Descarga en un PDF los comprobantes de las filas seleccionadas.">
          <bt:Override Locale="en-US" Value="Downloads the selected rows' documents as a PDF."/>
        </bt:String>
        <bt:String id="fiscal.tip" DefaultValue="Muestra qué falta autorizar y qué requiere atención.">
          <bt:Override Locale="en-US" Value="Shows what is still to be authorised and what needs attention."/>
        </bt:String>
        <bt:String id="reports.tip" DefaultValue="Trae un informe a una hoja que se puede actualizar.">
          <bt:Override Locale="en-US" Value="Brings a report into a sheet that can be refreshed."/>
        </bt:String>
        <bt:String id="cubes.tip" DefaultValue="Crea una tabla dinámica y su gráfico con los datos de ventas, stock o contabilidad.">
          <bt:Override Locale="en-US" Value="Makes a PivotTable and its chart of your sales, stock or ledger."/>
        </bt:String>
        <bt:String id="refreshAll.tip" DefaultValue="Actualiza los cubos, informes, tablas y fórmulas de Planilla de este libro.">
          <bt:Override Locale="en-US" Value="Refreshes every Planilla cube, report, table and formula of this workbook."/>
        </bt:String>
        <bt:String id="recalculate.tip" DefaultValue="Vuelve a consultar todas las fórmulas PLANILLA de este libro.">
          <bt:Override Locale="en-US" Value="Asks again for every PLANILLA formula of this workbook."/>
        </bt:String>
      </bt:LongStrings>
    </Resources>
  </VersionOverrides>
</OfficeApp>
