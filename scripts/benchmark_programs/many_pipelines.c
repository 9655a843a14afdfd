/* A game's loading screen: it creates many graphics pipelines, each with a fragment shader of its own, and draws with ten.
 *
 *   glslangValidator -V --vn VERT many_pipelines.vert -o vert.h && glslangValidator -V --vn FRAG many_pipelines.frag -o frag.h
 *   cc -O2 -I. many_pipelines.c -lvulkan -o many_pipelines && ./many_pipelines PIPELINES
 *
 * Lavapipe takes about 7 GB of memory for 10,000 pipelines.
 */
#include "device.h"
#include "frag.h"
#include "vert.h"

enum { USED = 10, SIDE = 8, WORDS = sizeof FRAG / 4, MATERIAL = 0x12345678 /* the constant in the fragment shader */ };
static const VkFormat COLOR = VK_FORMAT_R8G8B8A8_UNORM;

static VkShaderModule new_module(const uint32_t *code, size_t size) {
    VkShaderModule module;
    VkShaderModuleCreateInfo info = {TYPE(SHADER_MODULE_CREATE_INFO), .codeSize = size, .pCode = code};
    MUST(vkCreateShaderModule(device, &info, NULL, &module));
    return module;
}

static VkPipeline new_pipeline(uint32_t material, VkShaderModule vertex, VkPipelineLayout layout, VkRenderPass pass) {
    uint32_t code[WORDS];
    for (int i = 0; i < WORDS; i++) code[i] = FRAG[i] == MATERIAL ? MATERIAL + material : FRAG[i];
    VkShaderModule fragment = new_module(code, sizeof code);
    VkPipelineShaderStageCreateInfo stages[] = {
        {TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), .stage = VK_SHADER_STAGE_VERTEX_BIT, .module = vertex, .pName = "main"},
        {TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), .stage = VK_SHADER_STAGE_FRAGMENT_BIT, .module = fragment, .pName = "main"}};
    VkPipelineVertexInputStateCreateInfo input = {TYPE(PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO)};
    VkPipelineInputAssemblyStateCreateInfo assembly = {
        TYPE(PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO), .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    VkPipelineViewportStateCreateInfo viewport = {
        TYPE(PIPELINE_VIEWPORT_STATE_CREATE_INFO), .viewportCount = 1, .pViewports = &(VkViewport){0, 0, SIDE, SIDE, 0, 1},
        .scissorCount = 1, .pScissors = &(VkRect2D){.extent = {SIDE, SIDE}}};
    VkPipelineRasterizationStateCreateInfo rasterization = {
        TYPE(PIPELINE_RASTERIZATION_STATE_CREATE_INFO), .cullMode = material % 3, .lineWidth = 1};
    VkPipelineMultisampleStateCreateInfo samples = {TYPE(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO), .rasterizationSamples = 1};
    VkPipelineColorBlendStateCreateInfo blend = {
        TYPE(PIPELINE_COLOR_BLEND_STATE_CREATE_INFO), .attachmentCount = 1,
        .pAttachments = &(VkPipelineColorBlendAttachmentState){.colorWriteMask = 15}};
    VkGraphicsPipelineCreateInfo info = {
        TYPE(GRAPHICS_PIPELINE_CREATE_INFO), .stageCount = 2, .pStages = stages, .pVertexInputState = &input,
        .pInputAssemblyState = &assembly, .pViewportState = &viewport, .pRasterizationState = &rasterization,
        .pMultisampleState = &samples, .pColorBlendState = &blend, .layout = layout, .renderPass = pass};
    VkPipeline pipeline;
    MUST(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    vkDestroyShaderModule(device, fragment, NULL);
    return pipeline;
}

static VkImageView new_target(void) {
    VkImage image;
    VkImageCreateInfo info = {
        TYPE(IMAGE_CREATE_INFO), .imageType = VK_IMAGE_TYPE_2D, .format = COLOR, .extent = {SIDE, SIDE, 1}, .mipLevels = 1,
        .arrayLayers = 1, .samples = 1, .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
    MUST(vkCreateImage(device, &info, NULL, &image));
    VkMemoryRequirements needs;
    VkDeviceMemory memory;
    vkGetImageMemoryRequirements(device, image, &needs);
    VkMemoryAllocateInfo wanted = {TYPE(MEMORY_ALLOCATE_INFO), NULL, needs.size, __builtin_ctz(needs.memoryTypeBits)};
    MUST(vkAllocateMemory(device, &wanted, NULL, &memory));
    MUST(vkBindImageMemory(device, image, memory, 0));
    VkImageView view;
    VkImageViewCreateInfo view_info = {
        TYPE(IMAGE_VIEW_CREATE_INFO), .image = image, .viewType = VK_IMAGE_VIEW_TYPE_2D, .format = COLOR,
        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    MUST(vkCreateImageView(device, &view_info, NULL, &view));
    return view;
}

int main(int argc, char **argv) {
    open_device();

    VkAttachmentDescription attachment = {
        .format = COLOR, .samples = 1, .loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE, .finalLayout = VK_IMAGE_LAYOUT_GENERAL};
    VkSubpassDescription subpass = {
        .colorAttachmentCount = 1, .pColorAttachments = &(VkAttachmentReference){0, VK_IMAGE_LAYOUT_GENERAL}};
    VkRenderPassCreateInfo pass_info = {
        TYPE(RENDER_PASS_CREATE_INFO), .attachmentCount = 1, .pAttachments = &attachment, .subpassCount = 1, .pSubpasses = &subpass};
    VkRenderPassBeginInfo begin = {TYPE(RENDER_PASS_BEGIN_INFO), .renderArea.extent = {SIDE, SIDE}};
    MUST(vkCreateRenderPass(device, &pass_info, NULL, &begin.renderPass));
    VkImageView target = new_target();
    VkFramebufferCreateInfo framebuffer = {TYPE(FRAMEBUFFER_CREATE_INFO), NULL, 0, begin.renderPass, 1, &target, SIDE, SIDE, 1};
    MUST(vkCreateFramebuffer(device, &framebuffer, NULL, &begin.framebuffer));

    VkPipelineLayout layout;
    MUST(vkCreatePipelineLayout(device, &(VkPipelineLayoutCreateInfo){TYPE(PIPELINE_LAYOUT_CREATE_INFO)}, NULL, &layout));
    VkShaderModule vertex = new_module(VERT, sizeof VERT);
    int total = argc > 1 && atoi(argv[1]) > USED ? atoi(argv[1]) : USED;
    VkPipeline *pipelines = calloc(total, sizeof *pipelines);
    for (int i = 0; i < total; i++) pipelines[i] = new_pipeline(i, vertex, layout, begin.renderPass);

    VkCommandBuffer commands;
    VkCommandBufferAllocateInfo wanted = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO), .commandBufferCount = 1};
    MUST(vkCreateCommandPool(device, &(VkCommandPoolCreateInfo){TYPE(COMMAND_POOL_CREATE_INFO)}, NULL, &wanted.commandPool));
    MUST(vkAllocateCommandBuffers(device, &wanted, &commands));
    MUST(vkBeginCommandBuffer(commands, &(VkCommandBufferBeginInfo){TYPE(COMMAND_BUFFER_BEGIN_INFO)}));
    vkCmdBeginRenderPass(commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
    for (int i = 0; i < USED; i++) {
        vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipelines[i * (total / USED)]);
        vkCmdDraw(commands, 3, 1, 0, 0);
    }
    vkCmdEndRenderPass(commands);
    MUST(vkEndCommandBuffer(commands));
    MUST(vkQueueSubmit(queue, 1, &(VkSubmitInfo){TYPE(SUBMIT_INFO), .commandBufferCount = 1, .pCommandBuffers = &commands}, 0));
    MUST(vkQueueWaitIdle(queue));
    return 0;
}
