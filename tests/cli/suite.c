/* Stands in for a test suite. Each letter of the argument is a test with an instance of its own:
 *
 *   .  is valid                                 B  binds a buffer at a misaligned offset
 *   I  creates no device                        C  is B, and then crashes
 *   Z  creates a buffer of size 0               W  is B, and then prints "waiting" and waits for a signal
 *   P  creates an image view, which takes a profile to judge
 */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <vulkan/vulkan.h>

static void require(VkResult result) {
    if (result < 0) exit(9);
}

static VkDeviceMemory allocate(VkDevice device, VkDeviceSize size) {
    VkDeviceMemory memory;
    require(vkAllocateMemory(device, &(VkMemoryAllocateInfo){.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
        .allocationSize = size}, NULL, &memory));
    return memory;
}

static void use_buffer(VkDevice device, char letter) {
    VkBuffer buffer;
    require(vkCreateBuffer(device, &(VkBufferCreateInfo){.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        .size = letter == 'Z' ? 0 : 64, .usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT}, NULL, &buffer));
    VkMemoryRequirements requirements;
    vkGetBufferMemoryRequirements(device, buffer, &requirements);
    VkDeviceMemory memory = allocate(device, 1 << 16);
    require(vkBindBufferMemory(device, buffer, memory, strchr("BCW", letter) ? 1 : 0));
    if (letter == 'C') raise(SIGSEGV);
    if (letter == 'W') {
        puts("waiting");
        fflush(stdout);
        sleep(120);
    }
    vkDestroyBuffer(device, buffer, NULL);
    vkFreeMemory(device, memory, NULL);
}

static void use_image(VkDevice device) {
    VkImage image;
    require(vkCreateImage(device, &(VkImageCreateInfo){.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D, .format = VK_FORMAT_R16G16B16A16_UNORM, .extent = {4, 4, 1}, .mipLevels = 1,
        .arrayLayers = 1, .samples = 1, .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT}, NULL, &image));
    VkMemoryRequirements requirements;
    vkGetImageMemoryRequirements(device, image, &requirements);
    VkDeviceMemory memory = allocate(device, requirements.size);
    require(vkBindImageMemory(device, image, memory, 0));
    VkImageView view;
    require(vkCreateImageView(device, &(VkImageViewCreateInfo){.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .image = image, .viewType = VK_IMAGE_VIEW_TYPE_2D, .format = VK_FORMAT_R16G16B16A16_UNORM,
        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}}, NULL, &view));
    vkDestroyImageView(device, view, NULL);
    vkFreeMemory(device, memory, NULL);
    vkDestroyImage(device, image, NULL);
}

static void use_device(VkInstance instance, char letter) {
    VkPhysicalDevice gpu;
    require(vkEnumeratePhysicalDevices(instance, &(uint32_t){1}, &gpu));
    VkDeviceQueueCreateInfo queue = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1,
        .pQueuePriorities = &(float){0}};
    VkDevice device;
    require(vkCreateDevice(gpu, &(VkDeviceCreateInfo){.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .queueCreateInfoCount = 1, .pQueueCreateInfos = &queue}, NULL, &device));
    if (letter == 'P') use_image(device);
    use_buffer(device, letter);
    vkDestroyDevice(device, NULL);
}

int main(int argc, char **argv) {
    for (const char *letter = argc > 1 ? argv[1] : ""; *letter; letter++) {
        VkInstance instance;
        require(vkCreateInstance(&(VkInstanceCreateInfo){.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO}, NULL, &instance));
        if (*letter != 'I') use_device(instance, *letter);
        vkDestroyInstance(instance, NULL);
    }
    printf("done");
}
